import { quote } from '@rsm/stable/internal';
import type { SideBuilder } from '../input/side-builder.js';
import type { Names } from '../names/names.js';
import { sideNameFrom } from '../names/vocabulary.js';
import { columnsWith, type Plan } from '../plan/columns.js';
import type { Framed } from '../plan/locate.js';
import { publish } from '../plan/publish.js';
import { type Context, planColumns } from '../plan/roles.js';
import type { Ruled } from '../plan/rules.js';
import type { ReadOptions } from '../read/options.js';
import { readDetails } from './details.js';
import { readChoices } from './lists.js';
import { readMatrix } from './matrix.js';
import { readPairs } from './pairs.js';
import { type Declared, declareRows, settleRepeats } from './rows.js';

/** One table on its way to a side: first its names, then its plan, which needs the other side's names, then its lists. */
export class SideTable {
  readonly builder: SideBuilder;
  private readonly declared: Declared;
  private planned: Plan | undefined;

  constructor(
    private readonly ruled: Ruled,
    readonly frame: Framed,
    private readonly options: ReadOptions,
  ) {
    this.declared = declareRows(frame);
    this.builder = this.declared.builder;
    this.builder.keepsScores = ruled.side === 'left' && options.keepScores === true;
  }

  plan(context: Context): Plan {
    const plan = (this.planned = planColumns(this.frame, this.ruled, context));
    publish(this.ruled, plan);
    settleRepeats(plan, this.declared, this.options);
    return plan;
  }

  read(others: Names): void {
    const { builder, options, ruled } = this;
    const plan = this.planned!;
    const { grid, header, nameColumn, shape, capacityColumn, flipped } = plan;
    const heading = flipped && shape !== 'pairs' ? '' : grid.text(header, nameColumn);
    builder.name =
      sideNameFrom(ruled.table.title) ?? (shape === 'matrix' ? undefined : sideNameFrom(heading));
    readDetails(plan, builder, others);
    const layout =
      shape === 'matrix'
        ? readMatrix(plan, builder, others, ruled.side === 'left' ? 'left' : 'right', options)
        : shape === 'pairs'
          ? readPairs(plan, builder, others, options)
          : readChoices(plan, builder, others);
    const details = [
      heading && `names under ${quote(heading)}`,
      ...columnsWith(plan, 'veto').map(
        (column) => `refusals under ${quote(ruled.table.text(header, column))}`,
      ),
      header < 0 && !flipped && 'no header',
      capacityColumn >= 0 && `capacities under ${quote(grid.text(header, capacityColumn))}`,
    ];
    const whose = builder.isGroup
      ? 'the group'
      : ruled.side === 'supervisors'
        ? 'the supervisors'
        : `the ${ruled.side} side`;
    grid.reading.notes.push(`${grid.name}: ${whose}, ${[layout, ...details].filter(Boolean).join(', ')}.`);
  }
}
