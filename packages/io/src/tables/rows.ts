import { quote } from '@rsm/stable';
import type { ReadOptions } from '../options.js';
import { EMPTY } from '../pool.js';
import { Tally } from '../reading.js';
import { SideBuilder } from '../side-builder.js';
import { isPadding, parseNumber } from '../spelling.js';
import { isChoiceHeading, isNameHeading } from '../vocabulary.js';
import { type Frame, PREAMBLE } from './frames.js';
import { splitRanking, type Usage } from './usage.js';

/** A frame whose header, which may be −1 for none, and first row of data are known. */
export interface Framed extends Frame {
  readonly firstRow: number;
}

/** Rows above the first one that the other side knows anything of are titles and the header. */
export function locateData(frame: Frame, other: Pick<Usage, 'declared' | 'mentioned'>): Framed {
  if (frame.header >= 0) return { ...frame, firstRow: frame.header + 1 };
  const { grid, nameColumn, columns } = frame;
  const rows = Array.from({ length: Math.min(PREAMBLE, grid.rowCount) }, (_, row) => row);
  const isDeclared = (text: string) => other.declared.has(grid.reading.pool.add(text));
  const isKnown = (row: number) =>
    other.mentioned.has(grid.cell(row, nameColumn)) ||
    columns.some(
      (column) =>
        other.declared.has(grid.cell(row, column)) || splitRanking(grid.text(row, column)).some(isDeclared),
    );
  const isHeading = (text: string) => text === '' || isNameHeading(text) || isChoiceHeading(text);
  const isWorded = (row: number) => {
    const [name, ...rest] = [nameColumn, ...columns].map((column) => grid.text(row, column));
    const counts = rest.every((text, i) => text === '' || parseNumber(text) === i + 1);
    const isAgent = other.mentioned.has(grid.cell(row, nameColumn));
    return isHeading(name) && (rest.every(isHeading) ? grid.filled(row) > 1 || !isAgent : counts && !isAgent);
  };
  const firstKnown = rows.find(isKnown) ?? 1;
  const header =
    rows.find((row) => row <= firstKnown && isWorded(row)) ??
    rows.findLast(
      (row) =>
        row < firstKnown &&
        grid.filled(row) > 1 &&
        (row === 0 || grid.filled(row) >= grid.filled(0)) &&
        rows.some(isKnown),
    ) ??
    -1;
  if (header >= 0 || frame.flipped || !rows.some(isKnown)) return { ...frame, header, firstRow: header + 1 };
  if (firstKnown > 0) {
    grid.reading.warnings.push(
      `${grid.place(0, 0)}: ${quote(grid.text(0, 0))} was taken as a title. If it is an agent, add a header row above it.`,
    );
  }
  return { ...frame, firstRow: firstKnown };
}

/** Declares each row's agent, with its capacity if the table has a column for that. */
export function declareRows(
  { grid, firstRow, nameColumn, capacityColumn, shape }: Framed,
  { keepLast }: ReadOptions,
): SideBuilder {
  const { reading } = grid;
  const builder = new SideBuilder(reading, grid.name, grid.describe);
  const again = {
    replace: keepLast,
    remedy: 'Remove one, or use --keep-last if the later one is a resubmission.',
  };
  if (firstRow >= grid.rowCount)
    reading.fail(grid.place(firstRow - 1, 0), 'no rows follow the header. Add a row for each agent.');
  const lookalikes = new Tally();
  for (let row = firstRow; row < grid.rowCount; row++) {
    const name = grid.cell(row, nameColumn);
    if (name === EMPTY) {
      const content = grid.rowTexts(row).find((text) => !isPadding(text));
      if (content)
        reading.problem(
          grid.place(row, nameColumn),
          `the name is missing beside ${quote(content)}. Fill it in, or remove the rest.`,
        );
      continue;
    }
    const known = shape === 'pairs' ? builder.find(name) : -1;
    const isNew = builder.findExact(name) < 0;
    if (isNew && builder.find(name) >= 0) {
      const twin = builder.nameOf(builder.find(name));
      lookalikes.add(
        () =>
          `${grid.place(row, nameColumn)}: ${quote(reading.text(name))} and ${quote(twin)} were read as two agents. If they are one, spell them alike.`,
      );
    }
    const agent = known >= 0 && !isNew ? known : builder.declare(name, grid.mark(row, nameColumn), again);
    if (grid.cell(row, capacityColumn) !== EMPTY) {
      builder.setCapacity(agent, grid.text(row, capacityColumn), () => grid.place(row, capacityColumn));
    }
  }
  lookalikes.report(reading);
  return builder;
}
