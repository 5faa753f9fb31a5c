import type { Round, SettledQuestion } from './round.js';

/** A question as a round stores it. */
export function toSettled({ kind, place, values }: SettledQuestion): SettledQuestion {
  return { kind, ...(place && { place }), ...(values && { values }) };
}

/** Whether two messages are about the same thing in the same place. Their words may differ from one release to the next. */
export function isSameQuestion(a: SettledQuestion, b: SettledQuestion): boolean {
  // YAML gives back a numbered column as text.
  const keyOf = ({ kind, place = {}, values = [] }: SettledQuestion) =>
    JSON.stringify([
      kind,
      place.file,
      place.sheet,
      place.row,
      place.line,
      String(place.column),
      place.field,
      values,
    ]);
  return keyOf(a) === keyOf(b);
}

export function isSettled({ settled = [] }: Pick<Round, 'settled'>, question: SettledQuestion): boolean {
  return settled.some((other) => isSameQuestion(other, question));
}
