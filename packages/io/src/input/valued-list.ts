// A list that is given as a rank or a score for each choice.
import type { Names } from './names.js';
import type { ReadOptions } from './options.js';
import type { SideBuilder } from './side-builder.js';

export type Scale = 'scores' | 'ranks';

/** A choice with its score or rank, and the mark of the cell that says so. */
export interface Valued {
  readonly other: number;
  readonly value: number;
  readonly mark: number;
}

/** Equal values are a tie. A rank of 0 is padding. */
export function writeList(
  builder: SideBuilder,
  others: Names,
  choices: Valued[],
  scale: Scale,
  { cutoff = -Infinity }: ReadOptions,
): void {
  const sign = scale === 'scores' ? -1 : 1;
  if (scale === 'scores' && builder.keepsScores) builder.noteScores(choices, cutoff);
  const list = choices.filter(({ value }) => value > (scale === 'scores' ? cutoff : 0));
  const compare = (a: Valued, b: Valued) => sign * (a.value - b.value);
  if (list.some((choice, i) => i > 0 && compare(list[i - 1], choice) > 0)) list.sort(compare);
  list.forEach(({ other, value, mark }, i) =>
    builder.append(others, other, mark, i > 0 && value === list[i - 1].value),
  );
  if (cutoff === -Infinity && list.at(-1)?.value === 0)
    builder.noteZeros(list.filter(({ value }) => value === 0).map(({ other }) => other));
  builder.endList();
}
