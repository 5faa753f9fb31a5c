// To name a column in a formula is to give it a role, which keeps it out of the choices.
import { firstWideRow } from '../grid/table.js';
import type { FormulaNeeds } from '../input/options.js';
import { parseOrdinal } from '../words/ordinals.js';
import { fold } from '../words/spelling.js';
import {
  isCapacityHeading,
  isChoiceHeading,
  isMinimumHeading,
  isNameHeading,
  isSupervisorHeading,
} from '../words/vocabulary.js';
import type { TableRules } from './table-rules.js';

const isNumberedChoice = (heading: string) => isChoiceHeading(heading) && parseOrdinal(heading) >= 0;

/** Such a heading gives a role by itself, and a formula may name the column all the same. */
const hasOwnRole = (heading: string) =>
  isCapacityHeading(heading) ||
  isMinimumHeading(heading) ||
  isSupervisorHeading(heading) ||
  isNumberedChoice(heading);

export const headingsOf = ({ table, header }: TableRules): string[] =>
  table.rowTexts(header >= 0 ? header : firstWideRow(table));

/** Whether a table has a column for a choice, even one that nobody has filled in. */
export const hasChoiceHeading = (rules: TableRules): boolean =>
  headingsOf(rules).some((heading, column) => isNumberedChoice(heading) && !rules.given.has(column)) ||
  rules.withRole('choice').length > 0;

export function markNamed(tables: readonly TableRules[], { columns }: FormulaNeeds): void {
  for (const rules of tables) {
    const wanted = columns
      .filter(({ side = rules.side }) => side === rules.side)
      .map(({ heading }) => fold(heading));
    const headings = headingsOf(rules);
    const nameColumn =
      rules.withRole('name')[0] ?? (rules.isNumbered ? -1 : Math.max(0, headings.findIndex(isNameHeading)));
    headings.forEach((heading, column) => {
      if (!wanted.includes(fold(heading))) return;
      if (rules.header < 0) rules.header = firstWideRow(rules.table);
      rules.named.add(column);
      const isFree = rules.given.get(column) === 'skip' || (!rules.given.has(column) && !hasOwnRole(heading));
      if (isFree && column !== nameColumn) rules.set(column, 'attribute');
    });
  }
}
