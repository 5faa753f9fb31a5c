// What the user is asked when a verdict leaves several readings of a table, or none.
import type { Remedy } from '@rsm/stable';
import { ifSo, quote, toDo } from '@rsm/stable/internal';
import { type Candidate, columnsOf, layoutOf, SUPPORT } from '../detect/candidate.js';
import { type Preview, previewOf } from '../detect/preview.js';
import type { NameSet } from '../input/name-set.js';
import { AmbiguousLayout, type Layout, type ReadOptions, SCALE_DOUBT } from '../input/options.js';
import type { Role } from '../input/table-plan.js';
import type { Scale } from '../input/valued-list.js';
import { remedyFor, ruleFor } from '../rules/remedies.js';
import type { TableRules } from '../rules/table-rules.js';
import { listInWords } from '../words/lists.js';
import { simplestTable } from './simplest-table.js';
import type { Verdict } from '../detect/verdict.js';

/** At most this many readings are offered. */
const MOST_OFFERED = 12;

const sideOf = ({ side }: TableRules) => (side === 'left' ? 'left' : 'right');

/** The layouts that tell some candidates apart, if layouts alone do. */
export function layoutsBetween(candidates: readonly Candidate[]): Layout[] | undefined {
  const layouts = candidates.flatMap((one) => (one.form === 'matrix' ? one.scales : layoutOf(one)));
  const isPlain = ({ form, support, roster, scales }: Candidate, at: number) =>
    roster.profile.rules.side !== 'supervisors' &&
    (form === 'matrix' ||
      (scales.length === 0 &&
        form !== 'ticks' &&
        (support > SUPPORT.guess || (at > 0 && candidates[0].form === 'matrix'))));
  const areApart = layouts.length > 1 && new Set(layouts).size === layouts.length;
  return areApart && candidates.every(isPlain) ? (layouts as Layout[]) : undefined;
}

/** Stops the reading with the question between some candidates. */
export function askWhichReading(
  { remaining: candidates, doubts }: Verdict,
  others: NameSet | undefined,
): never {
  const [{ roster, form, sources, scales }] = candidates;
  const { grid, firstRow, profile } = roster;
  const layouts = layoutsBetween(candidates);
  if (layouts) {
    const isAboutNumbers = scales.length > 1;
    const doubt = isAboutNumbers ? SCALE_DOUBT : 'the names fit more than one layout.';
    const isOnlyScale = candidates.length === 1 && roster.profile.header.basis !== 'numbers';
    const text = isOnlyScale ? doubt : `${doubt} If none fits, ${simplestTable(candidates[0], others)}`;
    const place = isAboutNumbers ? grid.place(firstRow, sources[0].column) : grid.whole;
    throw new AmbiguousLayout(text, sideOf(profile.rules), layouts, place);
  }
  const remedies = candidates
    .flatMap((one) =>
      (one.scales.length > 0 ? one.scales : [undefined]).map((scale) => remedyOf(one, scale, candidates)),
    )
    .slice(0, MOST_OFFERED);
  const more = { code: 'RSM_AMBIGUOUS', remedies } as const;
  if (candidates.length === 1 && form === 'pairs' && candidates[0].support > SUPPORT.guess)
    return grid.reading.fail('which-scale', grid.place(firstRow, sources[0].value!), SCALE_DOUBT, more);
  const text =
    remedies.length > 1
      ? 'this table can be read in more than one way.'
      : 'nothing says for sure where the lists are in this table.';
  grid.reading.problem('which-reading', grid.whole, text, more);
  for (const { column, what, roles } of doubts.slice(0, MOST_OFFERED)) {
    const answers = [...roles, 'skip' as const].map((role) =>
      remedyFor({ rules: profile.rules, header: profile.header.row }, column.index, role),
    );
    grid.reading.problem(
      'which-role',
      grid.place(profile.header.row < 0 ? firstRow : profile.header.row, column.index),
      `${column.label === '' ? 'this column' : quote(column.label)} ${what}.`,
      { ...more, remedies: answers },
    );
  }
  showSimplestTable(candidates[0], others);
  throw grid.reading.error();
}

/** Ends a table's questions, since the right answer may not be among those offered. */
export function showSimplestTable(candidate: Candidate, others: NameSet | undefined): void {
  const { grid } = candidate.roster;
  const text = `if none of that is right, ${simplestTable(candidate, others)}`;
  grid.reading.problem('no-layout', grid.whole, text, { code: 'RSM_AMBIGUOUS' });
}

/** Stops the reading of a table that cannot have the layout or the roles that were given. */
export function refuseLayout({ table, side }: TableRules, options: ReadOptions): never {
  const layout = side === 'supervisors' ? undefined : (options[`${side}Layout`] ?? options.layout);
  const text = `this table cannot be read${layout ? ` as ${layout}` : ''}. It needs a column of names, then their choices.`;
  return table.reading.fail('no-layout', table.place(0, 0), text);
}

/** Stops the reading of a left table in which no choice was found. */
export function refuseWithoutChoices(candidate: Candidate, others: NameSet | undefined): never {
  const { roster } = candidate;
  return roster.grid.reading.fail(
    'no-choices',
    roster.grid.whole,
    `no choice was found in this table, so nobody could be placed. If it has them, ${simplestTable(candidate, others)}`,
    {
      code: 'RSM_AMBIGUOUS',
      remedies: [toDo('Name its columns of choices', { needs: { column: 'HEADING=choice' } })],
    },
  );
}

/** The options that make a candidate the only one, under a label that shows what it would mean. */
function remedyOf(candidate: Candidate, scale: Scale | undefined, all: readonly Candidate[]): Remedy {
  const { roster, form } = candidate;
  const { rules, header } = roster.profile;
  const previews = previewOf(candidate, scale, 20);
  const { name, ties }: Preview = previews.find((one) => one.ties.length > 1) ?? previews[0];
  const label = `It reads ${quote(`${name}: ${listInWords(ties) || 'no list'}`)}`;
  const layoutField = `${sideOf(rules)}Layout`;
  if (roster.kind === 'sideways') return ifSo(label, { change: { [layoutField]: scale ?? 'columns' } });

  const column = rulesOf(candidate, scale, all);
  const isHeaderInDoubt = all.some(
    (other) => other.roster.profile.header !== header && other.roster.kind !== 'sideways',
  );
  const isBare = form === 'matrix' && candidate.sources.some(({ pattern }) => pattern === undefined);
  const needsLayout =
    isBare ||
    (form === 'pairs' && !scale) ||
    (form === 'lists' && all.some((other) => other.form === 'pairs' || other.roster.kind === 'sideways'));
  return ifSo(label, {
    change: {
      ...(column.length > 0 && { column }),
      ...(isHeaderInDoubt && {
        header: [`${rules.side}:${header.row < 0 ? 0 : rules.table.rowNumber(header.row)}`],
      }),
      ...(needsLayout && { [layoutField]: scale ?? layoutOf(candidate) }),
    },
  });
}

function rulesOf(candidate: Candidate, scale: Scale | undefined, all: readonly Candidate[]): string[] {
  const { roster, form, sources } = candidate;
  const { rules } = roster.profile;
  const rule = (column: number, role: Role) => ruleFor({ rules, header: roster.header }, column, role);
  const numbers = scale === 'scores' ? 'score' : 'rank';
  const names =
    roster.kind === 'numbered'
      ? [`${rules.side}:#=name`]
      : form === 'pairs'
        ? roster.nameColumns.map((column) => rule(column, 'name'))
        : [];
  const own = sources.flatMap(({ column, value, pattern, isRanking }) => {
    if (pattern !== undefined) return `${rules.side}:${pattern}=${value === undefined ? 'choice' : numbers}`;
    if (form === 'matrix' || (form === 'lists' && roster.header < 0 && sources.length > 3)) return [];
    return [
      rule(column, isRanking ? 'ranking' : 'choice'),
      ...(value === undefined ? [] : [rule(value, numbers)]),
    ];
  });
  // Rules for ranks, scores or patterns shut out every other reading. Rules for plain choices leave other choices, and the numbers beside them.
  const read = columnsOf(candidate);
  const isShut = sources.some(
    ({ pattern, value }) => pattern !== undefined || (value !== undefined && form !== 'matrix'),
  );
  const stillFits = (other: Candidate) =>
    other.roster.profile === roster.profile &&
    other.roster.kind !== 'sideways' &&
    (form === 'matrix' ? ['grid', 'matrix'] : ['beside', 'lists']).includes(other.form);
  const rivals = isShut ? [] : all.filter(stillFits).flatMap((other) => [...columnsOf(other)]);
  const skips = rivals
    .filter((column) => !read.has(column) && column !== roster.nameColumn)
    .map((column) => rule(column, 'skip'));
  return [...new Set([...names, ...own, ...skips])];
}
