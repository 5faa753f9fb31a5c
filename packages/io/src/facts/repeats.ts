import { ifSo, placeWords, quote, toDo } from '@rsm/stable/internal';
import type { Tally } from '../input/reading.js';
import type { SideBuilder } from '../input/side-builder.js';
import { fold, isPadding } from '../words/spelling.js';
import { columnsWith, type Plan } from '../roles/plan.js';
import { isFamilyName, isGivenName, isPersonalId } from '../words/vocabulary.js';
import type { Role } from '../input/table-plan.js';
import { remedyFor, ruleFor } from '../rules/remedies.js';
import { range } from '../grid/table.js';
import { differInHalf, readingsOf } from '../words/times.js';

export const ADD_SEATS = ifSo('Each row stands for more seats', { change: { repeats: 'add' } });

/** Whether a column could tell two people of one name apart. */
const identifies = (heading: string, cell: string) =>
  isPersonalId(heading, cell) || isGivenName(heading) || isFamilyName(heading);

/** Warns of two names with one email address or student number. Siblings may share an address, so it is no error. */
export function warnOfNamesakes(plan: Plan, builder: SideBuilder): void {
  const { grid, header, firstRow, isTurned, rules, nameColumn } = plan;
  const { table, side, given } = rules;
  const columns = side !== 'left' || isTurned ? [] : columnsWith(plan, 'skip', 'carry');
  let warnings = 0;
  for (const column of columns.filter(
    (one) => given.get(one) !== 'skip' && isPersonalId(table.text(header, one), table.text(firstRow, one)),
  )) {
    const rows = builder.marks
      .map((mark) => grid.rowOf(mark))
      .filter((row) => /[@\d]/.test(table.text(row, column)) && !isPadding(table.text(row, column)));
    const rowWith = new Map(rows.toReversed().map((row) => [fold(table.text(row, column)), row]));
    // A value that many share is an office's, and nobody's own.
    for (const row of 2 * rowWith.size > rows.length ? rows : []) {
      const first = rowWith.get(fold(table.text(row, column)))!;
      if (first === row || ++warnings > 20) continue;
      const [name, other] = [grid.text(row, nameColumn), grid.text(first, nameColumn)];
      const remedies = [
        ifSo('They are one person', { change: { same: [`${name}=${other}`], keepLast: true } }),
        ifSo('They are two', { change: { column: [ruleFor(plan, column, 'skip')] } }),
      ];
      grid.reading.warn(
        'maybe-one-person',
        table.place(row, column),
        `${quote(name)} and ${quote(other)} both have ${quote(table.text(row, column))}, and each may get a seat.`,
        { remedies },
      );
    }
  }
}

/**
 * Decides between two rows of one name. They are one person's only if the user says so, and nothing else in them
 * says otherwise. The later one then counts: by its timestamp if there is one, and else by its place.
 */
export function settleRepeat(
  plan: Plan,
  keepLast: boolean,
  replaced: Tally,
): (earlier: number, later: number) => number {
  const { grid, header, firstRow, nameColumn, nameColumns, rules, isTurned } = plan;
  const { reading } = grid;
  const { table } = rules;
  const rule = (column: number, role: Role) => ruleFor(plan, column, role);
  const [time] = columnsWith(plan, 'time');
  const stampAt = (row: number) =>
    table.facts.instants?.get(table.text(row, time ?? -1)) ?? table.text(row, time ?? -1);
  /** Day first, month first, or both: the ways in which the whole column can be read. */
  let orders: number[] | undefined;

  return (earlier, later) => {
    const place = grid.place(later, nameColumn);
    const clash = `${quote(grid.text(later, nameColumn))} is already given at ${placeWords(grid.place(earlier, nameColumn))}.`;
    const differing = (isTurned ? [] : columnsWith(plan, 'skip', 'carry')).filter((column) => {
      const texts = [earlier, later].map((row) => fold(table.text(row, column)));
      return texts.every(Boolean) && texts[0] !== texts[1];
    });
    const telling = differing.find(
      (column) =>
        !rules.given.has(column) && identifies(table.text(header, column), table.text(later, column)),
    );
    const values = [grid.text(later, nameColumn)];
    const apart =
      differing.length === 0
        ? []
        : [...nameColumns, telling ?? differing[0]].map((column) => rule(column, 'name'));
    const twoPeople = ifSo('They are two people', { change: { column: apart } });
    const twice = (more = {}) => ifSo('One person answered twice', { change: { keepLast: true, ...more } });
    if (telling !== undefined) {
      const remedies = [twoPeople, twice({ column: [rule(telling, 'skip')] })];
      const text = `${clash} The rows differ under ${quote(table.text(header, telling))}.`;
      reading.problem('repeated-name', place, text, { code: 'RSM_AMBIGUOUS', values, remedies });
      return later;
    }
    if (!keepLast) {
      const canTell = apart.length > 0;
      const remedies = [
        ...(rules.side === 'left' ? [] : [ADD_SEATS]),
        ...(rules.side === 'right' && canTell ? [remedyFor(plan, differing[0], 'section')] : []),
        twice(),
        ...(canTell ? [twoPeople] : []),
      ];
      reading.problem(
        'repeated-name',
        place,
        canTell ? clash : `${clash} If they are two people, rename one.`,
        { values, remedies },
      );
      return later;
    }
    const timeAt = (row: number) => readingsOf(stampAt(row));
    const dated = () =>
      range(table.rowCount)
        .slice(firstRow)
        .map(timeAt)
        .filter((both) => both.some((value) => value >= 0));
    orders ??= time === undefined ? [] : [0, 1].filter((order) => dated().every((both) => both[order] >= 0));
    const kept = new Set(
      orders.map((order) => (timeAt(earlier)[order] > timeAt(later)[order] ? earlier : later)),
    );
    const isHalfUnknown = differInHalf(stampAt(earlier), stampAt(later));
    if (kept.size > 1 || isHalfUnknown) {
      const doubt = isHalfUnknown ? 'be before noon or after' : 'have its day or its month first';
      const remedies = [toDo('Keep the lower row', { change: { column: [rule(time, 'skip')] } })];
      reading.problem(
        'which-date-order',
        table.place(later, time),
        `${quote(table.text(later, time))} could ${doubt}, and that decides which row of ${quote(grid.text(later, nameColumn))} is the later. Remove the older row.`,
        { code: 'RSM_AMBIGUOUS', remedies },
      );
    }
    replaced.add(() => [place, `${clash} The last one${kept.size > 0 ? ', by its timestamp,' : ''} counts.`]);
    return [...kept][0] ?? later;
  };
}
