// Rules as the answers to questions.
import type { Remedy } from '@rsm/stable';
import { ifSo, toDo } from '@rsm/stable/internal';
import { range } from '../grid/table.js';
import type { Role } from '../input/table-plan.js';
import { fold } from '../words/spelling.js';
import { isAscii } from '../words/vocabulary.js';
import type { TableRules } from './table-rules.js';

/** A table, and the row of its header or −1. */
interface Headed {
  readonly rules: TableRules;
  readonly header: number;
}

/** How rules name a table's columns: by the heading if that is the column's own, and else by the letter. */
export function referencesIn({ rules: { table }, header }: Headed): (column: number) => string {
  const counts = new Map<string, number>();
  for (const text of range(header + 1).flatMap((row) => table.rowTexts(row).map(fold)))
    counts.set(text, (counts.get(text) ?? 0) + 1);
  return (column) => {
    const heading = table.text(header, column);
    const isOwn =
      heading.length > 0 &&
      heading.length < 200 &&
      (isAscii(heading) || !/\p{Cc}/u.test(heading)) &&
      counts.get(fold(heading)) === 1;
    return isOwn ? heading : table.letter(column);
  };
}

/** The rule that gives a column a role. */
export function ruleFor(plan: Headed, column: number, role: Role): string {
  return `${plan.rules.side}:${referencesIn(plan)(column)}=${role}`;
}

const MEANINGS: Partial<Record<Role, string>> = {
  choice: 'It holds choices',
  ranking: 'It holds whole lists',
  rank: 'They are ranks: 1 is best',
  score: 'They are scores: high is better',
  veto: 'It holds refusals',
  capacity: 'It holds the capacities',
  name: 'It holds the names',
  team: 'They stay together',
  couple: 'They are couples',
  friend: 'It names friends',
  apart: 'It names those to keep apart',
  minimum: 'It holds the minimums',
  section: 'They are sections of one place',
};

/** The same as a remedy. */
export function remedyFor(plan: Headed, column: number, role: Role): Remedy {
  const change = { column: [ruleFor(plan, column, role)] };
  return role === 'skip' ? toDo('Pass over it', { change }) : ifSo(MEANINGS[role]!, { change });
}

export const noHeader = ({ side }: TableRules): Remedy =>
  ifSo('The first row holds no headings', { change: { header: [`${side}:0`] } });
