import { quote } from '@rsm/stable/internal';
import type { SideBuilder } from '../input/side-builder.js';
import type { Names } from '../input/names.js';
import { leftness, sideNameFrom, wordsOf } from '../words/vocabulary.js';
import { columnsWith, type Plan } from '../plan/columns.js';
import type { Framed } from '../plan/locate.js';
import { publish } from '../plan/publish.js';
import { type Context, planColumns } from '../plan/roles.js';
import type { TableRules } from '../rules/table-rules.js';
import type { ReadOptions } from '../input/options.js';
import { readDetails } from './details.js';
import { readLists } from './lists.js';

import { reportErrorCells } from '../grid/formulas.js';
import { addSeats, type Declared, declareRows, settleRepeats } from './rows.js';
import { range, type Transposed } from '../grid/table.js';

/** One table on its way to a side: first its names, then its plan, which needs the other side's names, then its lists. */
export class SideTable {
  readonly builder: SideBuilder;
  private readonly declared: Declared;
  private isAlone = false;
  private planned: Plan | undefined;

  constructor(
    private readonly rules: TableRules,
    readonly frame: Framed,
    private readonly options: ReadOptions,
  ) {
    this.declared = declareRows(frame);
    this.builder = this.declared.builder;
    this.builder.keepsScores = rules.side === 'left' && options.keepScores === true;
  }

  plan(context: Context): Plan {
    const plan = (this.planned = planColumns(this.frame, this.rules, context));
    this.isAlone = context.isOpen ?? false;
    publish(this.rules, plan);
    const isTurned = plan.flipped && plan.shape !== 'pairs';
    const read = range(this.rules.table.columnCount).filter(
      (column) => isTurned || !['skip', 'carry', 'time'].includes(plan.roles.get(column)?.[0] ?? 'skip'),
    );
    reportErrorCells(this.rules.table, read, isTurned ? 0 : plan.firstRow);
    settleRepeats(plan, this.declared, this.options);
    return plan;
  }

  read(others: Names): void {
    const { builder, options, rules } = this;
    const plan = this.planned!;
    const { grid, header, nameColumn, shape, capacityColumn, flipped } = plan;
    const heading = flipped && shape !== 'pairs' ? '' : grid.text(header, nameColumn);
    const byHeading = shape === 'matrix' ? undefined : sideNameFrom(heading);
    // A file is often named after what its people choose, as "Project choices" is.
    const title = rules.table.title.replace(/^.*[\\/]|\.\w+$/g, '');
    const isOwn =
      leftness(title) === (rules.side === 'left' ? 1 : -1) ||
      (!this.isAlone && !byHeading && !wordsOf(title).includes(' '));
    builder.name = (isOwn ? sideNameFrom(title) : undefined) ?? byHeading;
    readDetails(plan, builder, others);
    if (options.repeats === 'add') addSeats(plan, this.declared);
    const layout = readLists(plan, builder, others, options);
    const unread = [...plan.roles].flatMap(
      ([column, [role, reason]]) =>
        (role === 'skip' && reason !== 'it is empty' && grid.text(header, column)) || [],
    );
    const above =
      flipped && shape !== 'pairs' ? (grid as Transposed).top : header < 0 ? plan.firstRow : header;
    const details = [
      unread.length > 0 &&
        `passing over ${unread.slice(0, 8).map(quote).join(', ')}${unread.length > 8 ? ' and more' : ''}`,
      above > 0 &&
        `passing over the title in ${above > 1 ? `rows ${rules.table.rowNumber(0)} to` : 'row'} ${rules.table.rowNumber(above - 1)}`,
      heading && `names under ${quote(heading)}`,
      ...columnsWith(plan, 'veto').map(
        (column) => `refusals under ${quote(rules.table.text(header, column))}`,
      ),
      header < 0 && !flipped && 'no header',
      capacityColumn >= 0 && `capacities under ${quote(grid.text(header, capacityColumn))}`,
    ];
    const whose = builder.isGroup
      ? 'the group'
      : rules.side === 'supervisors'
        ? 'the supervisors'
        : `the ${rules.side} side`;
    grid.reading.notes.push(`${grid.name}: ${whose}, ${[layout, ...details].filter(Boolean).join(', ')}.`);
  }
}
