import type { Place } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { type Reading, Tally } from '../input/reading.js';
import { fold } from '../words/spelling.js';
import { partsOf } from '../words/cells.js';

/**
 * Where nothing declares the choices, "Bio; wet" may be one name or a tie of two, and only the other cells can tell.
 * Takes each different cell with its place, and gives those that are one name in spite of their punctuation.
 */
export function wholeNames(cells: ReadonlyMap<string, () => Place>, reading: Reading): Set<string> {
  const cut = [...cells.keys()].map((text) => ({ text, parts: partsOf(text, false) }));
  const alone = new Set(cut.flatMap(({ parts }) => (parts.length === 1 ? fold(parts[0]) : [])));
  const counts = new Map<string, number>();
  // Cells that differ only in case or spacing are one witness.
  const witnesses = new Map(cut.map(({ parts }) => [parts.map(fold).join('\n'), parts]));
  for (const parts of witnesses.values())
    for (const key of new Set(parts.map(fold))) counts.set(key, (counts.get(key) ?? 0) + 1);

  const [whole, doubts] = [new Set<string>(), new Tally('joined-names')];
  const remedy = 'name all the choices in a table of capacities.';
  for (const { text, parts } of cut) {
    const strangers = parts.filter((part) => counts.get(fold(part)) === 1);
    const hasKnown = parts.some((part) => alone.has(fold(part)));
    if (parts.length < 2 || (strangers.length === 0 && hasKnown)) continue;
    const place = cells.get(text)!;
    if (strangers.length === parts.length) {
      whole.add(text);
      doubts.add(() => [place(), `${quote(text)} was read as one choice. If it is several, ${remedy}`]);
    } else if (hasKnown || strangers.length === 0) {
      const doubt = hasKnown
        ? `no other cell names ${quote(strangers[0])}`
        : 'none of them ever stands alone';
      doubts.add(() => [
        place(),
        `${quote(text)} was read as equal choices, though ${doubt}. If it is one choice, ${remedy}`,
      ]);
    } else {
      const message = `${quote(text)} could be one choice, or several equal ones. To settle it, ${remedy}`;
      reading.problem('joined-names', place(), message, { code: 'RSM_AMBIGUOUS' });
    }
  }
  doubts.report(reading);
  return whole;
}
