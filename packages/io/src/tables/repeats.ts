import { quote } from '@rsm/stable/internal';
import type { Tally } from '../input/reading.js';
import { fold } from '../names/spelling.js';
import { columnsWith, type Plan } from '../plan/columns.js';
import { identifies } from '../plan/naming.js';
import { flag } from '../plan/plan.js';
import { referenceTo } from '../plan/publish.js';
import { range } from './table.js';
import { readingsOf } from './times.js';

/**
 * Decides between two rows of one name. They are one person's only if the user says so, and nothing else in them
 * says otherwise. The later one then counts: by its timestamp if there is one, and else by its place.
 */
export function settleRepeat(
  plan: Plan,
  keepLast: boolean,
  replaced: Tally,
): (earlier: number, later: number) => number {
  const { grid, header, firstRow, nameColumn, nameColumns, ruled, flipped } = plan;
  const { reading } = grid;
  const { table, side } = ruled;
  const rule = (column: number, role: string) => `${side}:${referenceTo(plan, column)}=${role}`;
  const flags = (rules: string[]) => rules.map((one) => flag('column', one)).join(' ');
  const [time] = columnsWith(plan, 'time');
  /** Day first, month first, or both: the ways in which the whole column can be read. */
  let orders: number[] | undefined;

  return (earlier, later) => {
    const place = grid.place(later, nameColumn);
    const clash = `${quote(grid.text(later, nameColumn))} is already given at ${grid.place(earlier, nameColumn)}.`;
    const differing = (flipped ? [] : columnsWith(plan, 'skip', 'carry')).filter((column) => {
      const texts = [earlier, later].map((row) => fold(table.text(row, column)));
      return texts.every(Boolean) && texts[0] !== texts[1];
    });
    const telling = differing.find(
      (column) =>
        !ruled.given.has(column) && identifies(table.text(header, column), table.text(later, column)),
    );
    const apart = [...nameColumns, telling ?? differing[0]].map((column) =>
      column === undefined ? '' : rule(column, 'name'),
    );
    const twoPeople = { label: 'They are two people', options: { columns: apart } };
    if (telling !== undefined) {
      const same = [rule(telling, 'skip')];
      reading.ask(
        place,
        `${clash} The rows differ under ${quote(table.text(header, telling))}. If they are two people, use ${flags(apart)}. If they are one, use --keep-last ${flags(same)}.`,
        [twoPeople, { label: 'One person answered twice', options: { keepLast: true, columns: same } }],
        'RSM_AMBIGUOUS',
      );
      return later;
    }
    if (!keepLast) {
      const other =
        differing.length > 0
          ? `If they are two people, use ${flags(apart)}, or rename one.`
          : 'If they are two people, rename one.';
      const answers = [
        { label: 'One person answered twice', options: { keepLast: true } },
        ...(differing.length > 0 ? [twoPeople] : []),
      ];
      reading.ask(place, `${clash} If one person answered twice, use --keep-last. ${other}`, answers);
      return later;
    }
    const timeAt = (row: number) => readingsOf(table.text(row, time ?? -1));
    const dated = () =>
      range(table.rowCount)
        .slice(firstRow)
        .map(timeAt)
        .filter((both) => both.some((value) => value >= 0));
    orders ??= time === undefined ? [] : [0, 1].filter((order) => dated().every((both) => both[order] >= 0));
    const kept = new Set(
      orders.map((order) => (timeAt(earlier)[order] > timeAt(later)[order] ? earlier : later)),
    );
    if (kept.size > 1) {
      const byRow = [rule(time, 'skip')];
      reading.ask(
        table.place(later, time),
        `${quote(table.text(later, time))} could have its day or its month first, and that decides which row of ${quote(grid.text(later, nameColumn))} is the later. Remove the older row, or use ${flags(byRow)} to keep the lower one.`,
        [{ label: 'Keep the lower row', options: { columns: byRow } }],
        'RSM_AMBIGUOUS',
      );
    }
    replaced.add(
      () => `${place}: ${clash} The last one${kept.size > 0 ? ', by its timestamp,' : ''} counts.`,
    );
    return [...kept][0] ?? later;
  };
}
