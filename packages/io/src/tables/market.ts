import { RsmError, type SideName } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import type { ReadOptions } from '../read/options.js';
import type { Reading } from '../input/reading.js';
import { SideBuilder, type Sides } from '../input/side-builder.js';
import { sideNameFrom } from '../names/vocabulary.js';
import type { CapacityTable } from './capacities.js';
import { detect } from '../plan/detect.js';
import { readChoices } from './lists.js';
import { readMatrix } from './matrix.js';
import { readPairs } from './pairs.js';
import { declareRows, type Framed, locateData } from './rows.js';
import type { Table } from './table.js';
import { KeySet } from '../plan/usage.js';

/** Reads a side from each table. Without a right table, the capacities declare that side. */
export function readMarketTables(
  reading: Reading,
  tables: { left: Table; right?: Table },
  seats: Partial<Record<SideName, CapacityTable>>,
  options: ReadOptions,
): Sides {
  for (const heading of options.skipColumns ?? []) {
    if ([tables.left, tables.right].filter((table) => table?.skipColumns(heading)).length > 0) continue;
    throw new RsmError(`No heading begins with ${quote(heading)}. Give --skip-column one that does.`);
  }
  const evidence = (side: SideName) => {
    const seated = new KeySet(reading);
    seats[side]?.forEachName((id) => seated.add(id));
    return { table: tables[side], seated };
  };
  const rightEvidence = evidence('right');
  const [leftFound, rightFound] = detect(reading, evidence('left'), rightEvidence, options);
  const leftFrame = locateData(
    leftFound.frame,
    rightFound?.usage ?? { declared: rightEvidence.seated, mentioned: new KeySet(reading) },
  );
  const rightFrame = rightFound && locateData(rightFound.frame, leftFound.usage);

  const left = declareRows(leftFrame, options);
  const right = rightFrame
    ? declareRows(rightFrame, options)
    : new SideBuilder(reading, seats.right!.name, seats.right!.describe);
  // A table of pairs has no row for an agent that ranks nobody, so its capacities may add some.
  if (!rightFrame || rightFrame.shape === 'pairs') {
    seats.right?.forEachName((id, row) => {
      if (rightFrame ? right.find(id) < 0 && leftFound.usage.mentioned.has(id) : right.findExact(id) < 0)
        right.declare(id, row);
    });
  }

  const read = (side: SideName, frame: Framed, builder: SideBuilder, others: SideBuilder) => {
    const { grid, header, nameColumn, shape, capacityColumn, flipped } = frame;
    const heading = flipped && shape !== 'pairs' ? '' : grid.text(header, nameColumn);
    builder.name =
      sideNameFrom(tables[side]!.title) ?? (shape === 'matrix' ? undefined : sideNameFrom(heading));
    const layout =
      shape === 'matrix'
        ? readMatrix(frame, builder, others, side, options)
        : shape === 'pairs'
          ? readPairs(frame, builder, others, options)
          : readChoices(frame, builder, others, side === 'right' && capacityColumn < 0 && !seats.right);
    if (capacityColumn >= 0 && !seats[side]) builder.noteMissingCapacities(grid.name);
    const details = [
      heading && `names under ${quote(heading)}`,
      header < 0 && !flipped && 'no header',
      capacityColumn >= 0 && `capacities under ${quote(grid.text(header, capacityColumn))}`,
    ];
    reading.notes.push(`${grid.name}: the ${side} side, ${[layout, ...details].filter(Boolean).join(', ')}.`);
  };
  read('left', leftFrame, left, right);
  if (rightFrame) read('right', rightFrame, right, left);
  else right.name = sideNameFrom(seats.right!.name);
  if (left.name === right.name) left.name = right.name = undefined;
  return { left, right };
}
