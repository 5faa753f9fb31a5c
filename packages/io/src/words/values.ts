import { fold, isPadding, tidy } from './spelling.js';

/** Whether a cell says "nothing here". Among teams and attributes, 0 is a value like any other. */
export const isNoValue = (text: string): boolean => isPadding(text) && !text.startsWith('0');

/**
 * Each cell's values, in one spelling each. Semicolons, bars and line breaks part values. So do commas, where a part also
 * stands in another cell: "code, design" beside "design" is two values, and "Law, Politics" alone is one.
 */
export function valuesIn(cells: readonly string[]): string[][] {
  const cut = (text: string, mark: RegExp) =>
    text
      .split(mark)
      .map(tidy)
      .filter((part) => !isNoValue(part));
  const distinct = [...new Set(cells)];
  const counts = new Map<string, number>();
  for (const piece of new Set(distinct.flatMap((text) => cut(text, /[;|\n]/)).map(fold)))
    for (const part of cut(piece, /,/)) counts.set(part, (counts.get(part) ?? 0) + 1);
  const partsOf = (piece: string) =>
    !/\d,\d/.test(piece) && cut(piece, /,/).some((part) => counts.get(fold(part))! > 1)
      ? cut(piece, /,/)
      : [piece];
  const values = new Map(distinct.map((text) => [text, cut(text, /[;|\n]/).flatMap(partsOf)]));
  // The last in sorted order stands for all spellings, so that the order of rows decides nothing.
  const spelling = new Map(
    [...values.values()]
      .flat()
      .sort()
      .map((value) => [fold(value), value]),
  );
  for (const [text, own] of values)
    values.set(text, [...new Set(own.map((value) => spelling.get(fold(value))!))]);
  return cells.map((text) => values.get(text)!);
}
