// Where no reading fits for sure, rsm shows a table that would do, made of the user's own first rows.
import { quote } from '@rsm/stable/internal';
import type { Candidate } from '../detect/candidate.js';
import { previewOf } from '../detect/preview.js';
import type { NameSet } from '../input/name-set.js';

/** These stand in where the files show no place for certain. */
const MADE_UP = ['Optics', 'Robotics'];

/** The end of a sentence that tells the user how to lay the table out. `others` are the other side's names, if known. */
export function simplestTable(candidate: Candidate, others: NameSet | undefined): string {
  const { side } = candidate.roster.profile.rules;
  const known = others?.examples() ?? [];
  const hasSeats = side !== 'left';
  const rows = previewOf(candidate, candidate.scales[0], 2).map(({ name, ties }, at) => {
    const own = ties.flat().filter((text) => others?.hasText(text) ?? true);
    const choices = new Set([...own, ...(at === 0 ? known : known.toReversed()), ...MADE_UP]);
    return [name, ...(hasSeats ? ['2'] : []), ...[...choices].slice(0, 2)];
  });
  const header = ['Name', ...(hasSeats ? ['Capacity'] : []), 'Choice 1', 'Choice 2'];
  const lines = [header, ...rows].map((cells) => quote(cells.join(', ')));
  return `lay it out with a row for each name, and the choices best first, as in ${lines.join(', then ')}.`;
}
