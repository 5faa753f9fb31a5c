import type { Remedy } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import {
  isFormMetadata,
  isMinimumHeading,
  isSupervisorHeading,
  isVetoHeading,
  mentionsRanks,
  suggestsPast,
  suggestsTeam,
  suggestsVeto,
} from '../words/vocabulary.js';
import { layoutRemedies } from '../input/options.js';
import { range } from '../grid/table.js';
import { findChoices } from './choices.js';
import type { Plan } from './columns.js';
import { optionAt } from './frames.js';
import type { Framed } from './locate.js';
import type { ColumnPlan, Role } from '../input/table-plan.js';
import { remedyFor } from './publish.js';
import type { TableRules } from '../rules/table-rules.js';
import { type Column, survey } from './survey.js';

/** What is known around a table. */
export interface Context {
  /** Whether a text names an agent of the other side. */
  readonly isName: (text: string) => boolean;
  /** Whether nothing but this table says who those are. */
  readonly isOpen?: boolean;
  /** Whether its agents are likely to have capacities, and nothing else gives them. */
  readonly needsCapacities?: boolean;
  readonly needsSupervisors?: boolean;
}

/** Gives every column a role. One that could change the result, and has no role for a good reason, is a question. */
export function planColumns(frame: Framed, rules: TableRules, context: Context): Plan {
  const { grid, header, shape, nameColumns, capacityColumn, described } = frame;
  const roles = new Map<number, [ColumnPlan['role'], string]>();
  const isTurned = frame.flipped && shape !== 'pairs';
  if (!isTurned) for (const [column, role] of rules.given) roles.set(column, [role, rules.reasonFor(column)]);
  const propose = (column: number, role: ColumnPlan['role'], reason: string) => {
    if (column >= 0 && !roles.has(column)) roles.set(column, [role, reason]);
  };
  for (const column of nameColumns)
    propose(
      column,
      'name',
      nameColumns.length > 1 ? 'it is one part of the name' : 'it fits best as the names',
    );
  propose(capacityColumn, 'capacity', 'its heading says so');
  const rest = () => range(grid.columnCount).filter((column) => !roles.has(column));
  for (const column of described ? frame.columns : [])
    propose(column, 'choice', 'the numbers beside it order it');
  if (isTurned || (shape === 'lists' && header < 0 && !described)) {
    const choices = rest().filter((column) => shape !== 'matrix' && column > frame.nameColumn);
    for (const column of choices)
      propose(column, 'choice', 'with no header, all that follows the name is a choice');
    const plan = { ...frame, rules, roles, choices: isTurned ? choices : inGivenOrder(choices, rules) };
    for (const column of isTurned || choices.length > 50
      ? []
      : choices.map((index) => survey(frame, index, context.isName)))
      if (column.filled > 1 && column.known === 0)
        ask(
          plan,
          column,
          'names nobody on the other side',
          column.holdsCounts ? ['capacity', 'skip', 'choice'] : ['skip', 'choice'],
        );
    return plan;
  }

  if (shape === 'pairs') {
    propose(frame.columns[0], 'choice', 'each row holds one choice');
    propose(frame.valueColumn, 'value', 'it orders the rows of each name');
  }
  for (const column of rest()) {
    const heading = grid.text(header, column);
    const isOption =
      shape === 'matrix' && heading !== '' && context.isName(grid.reading.text(optionAt(frame, column)));
    if (
      isOption &&
      (frame.points.size === 0 || frame.points.has(column)) &&
      (!context.isOpen || frame.columns.includes(column))
    )
      propose(column, 'value', 'its heading names the other side');
    else if (rules.side === 'right' && isMinimumHeading(heading))
      propose(column, 'minimum', 'its heading says so');
    else if (context.needsSupervisors && isSupervisorHeading(heading))
      propose(column, 'supervisor', 'its heading says so');
  }
  const surveyed = rest().map((column) => survey(frame, column, context.isName));
  const time =
    surveyed.findLast(({ holdsTimes, label }) => holdsTimes && isFormMetadata(label)) ??
    surveyed.find(({ holdsTimes }) => holdsTimes);
  if (time && rules.withRole('time').length === 0) propose(time.index, 'time', 'it holds timestamps');

  const given = rules.withRole('choice', 'ranking');
  const candidates = surveyed.filter(
    ({ index, label }) =>
      !roles.has(index) &&
      !isFormMetadata(label) &&
      (frame.points.size === 0 || frame.points.has(index) || label === ''),
  );
  const found =
    shape === 'lists'
      ? findChoices(candidates, given.length > 0, context.isOpen ?? false)
      : { chosen: [], doubtful: [] };
  // Where the rules say where the facts stand, nothing joins them unasked.
  const chosen = described ? [] : found.chosen;
  const doubtful = described
    ? [...found.chosen.map(([column]) => column), ...found.doubtful].filter(({ known }) => known >= 0.5)
    : found.doubtful;
  const isAlone = chosen.length + given.length === 1;
  for (const [column, reason] of chosen) propose(column.index, isAlone ? 'ranking' : 'choice', reason);
  if (isAlone && given.length === 1 && shape === 'lists' && !described) {
    const { label, showsOrder } = survey(frame, given[0], context.isName);
    if (showsOrder || mentionsRanks(label.replace(/choices?/i, '')))
      roles.set(given[0], ['ranking', 'as given, and its cells are in order']);
  }
  const plan = {
    ...frame,
    rules,
    roles,
    choices: inGivenOrder(
      chosen.map(([{ index }]) => index),
      rules,
    ),
  };

  for (const column of surveyed.filter(({ index }) => !roles.has(index))) {
    const { index, label, known, filled, holdsCounts } = column;
    if (doubtful.includes(column))
      ask(plan, column, 'names the other side, but is not clearly a choice', [
        column.holdsLists ? 'ranking' : 'choice',
        'veto',
        ...(holdsCounts ? (['capacity'] as const) : []),
        'skip',
      ]);
    else if (shape === 'lists' && filled > 0 && !context.isOpen && context.isName(label))
      ask(
        plan,
        column,
        'is headed by a name of the other side, as in a matrix, but was not read',
        ['skip'],
        layoutRemedies(rules.side === 'left' ? 'left' : 'right', ['scores', 'ranks']),
      );
    else if (known >= 0.5 && !holdsCounts && suggestsVeto(label)) {
      if (isVetoHeading(label)) propose(index, 'veto', 'its heading speaks of a refusal');
      else ask(plan, column, 'names the other side, but is not clearly a choice', ['choice', 'veto', 'skip']);
    } else if (shape === 'matrix' && frame.columns.includes(index) && filled > 0)
      propose(index, 'value', 'it holds numbers');
    else if (context.needsCapacities && capacityColumn < 0 && holdsCounts && !column.isIndex)
      ask(plan, column, 'holds numbers, and no column gives the capacities', ['capacity', 'skip']);
    else if (known > 0 && !holdsCounts) {
      propose(
        index,
        'skip',
        suggestsPast(label)
          ? 'its heading speaks of the present or the past'
          : 'it is not one of the choices',
      );
      if (!suggestsPast(label))
        grid.reading.warn(
          'unread-names',
          grid.place(header, index),
          `${quote(label)} holds names but was not read.`,
          { remedies: [remedyFor(plan, index, 'choice')] },
        );
    } else if (rules.side === 'left' && column.repeats && suggestsTeam(label)) {
      propose(index, 'skip', 'it may hold teams, which only a rule can say');
      const remedies = (['team', 'couple', 'skip'] as const).map((role) => remedyFor(plan, index, role));
      grid.reading.warn(
        'maybe-teams',
        grid.place(header, index),
        `${quote(label)} may hold teams, but was not read, so its members may be parted.`,
        { remedies },
      );
    } else
      propose(
        index,
        'skip',
        filled === 0
          ? 'it is empty'
          : context.isOpen
            ? 'it is not headed as a choice'
            : 'it names nobody on the other side',
      );
  }
  return plan;
}

/** The user's choices join those that were found, where they stand in the table, and take their turns in the rules' order. */
function inGivenOrder(found: readonly number[], rules: TableRules): number[] {
  const given = rules.withRole('choice', 'ranking');
  const all = [...found];
  for (const column of given.toSorted((a, b) => a - b))
    all.splice(all.findLastIndex((other) => other < column) + 1, 0, column);
  let next = 0;
  return all.map((column) => (given.includes(column) ? given[next++] : column));
}

function ask(
  plan: Plan,
  { index, label }: Column,
  doubt: string,
  answers: Role[],
  others: Remedy[] = [],
): void {
  const { grid, header, firstRow } = plan;
  (plan.roles as Map<number, [string, string]>).set(index, ['unknown', `it ${doubt}`]);
  grid.reading.problem(
    'which-role',
    grid.place(header < 0 ? firstRow : header, index),
    `${label ? quote(label) : 'this column'} ${doubt}.`,
    { code: 'RSM_AMBIGUOUS', remedies: [...answers.map((role) => remedyFor(plan, index, role)), ...others] },
  );
}
