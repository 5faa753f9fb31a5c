import type { Remedy } from '@rsm/stable';
import { ifSo, quote } from '@rsm/stable/internal';
import { isPadding, parseNumber } from '../words/spelling.js';
import { isChoiceHeading, isNameHeading } from '../words/vocabulary.js';
import { groupsIn } from '../words/cells.js';
import { PREAMBLE, range } from '../grid/table.js';
import type { Frame } from './frames.js';
import type { TableRules } from '../rules/table-rules.js';
import { isSeries, type Usage } from './usage.js';

/** A frame whose header, which may be −1 for none, and first row of data are known. */
export interface Framed extends Frame {
  readonly firstRow: number;
}

export const noHeader = ({ side }: TableRules): Remedy =>
  ifSo('The first row holds no headings', { change: { header: [`${side}:0`] } });

/** Rows above the first one that the other side knows anything of are titles and the header. */
export function locateData(
  frame: Frame,
  other: Pick<Usage, 'declared' | 'mentioned'>,
  rules: TableRules,
): Framed {
  if (frame.header >= 0 || rules.isHeaderless) return { ...frame, firstRow: frame.header + 1 };
  const { grid, nameColumn, columns } = frame;
  const rows = range(Math.min(PREAMBLE, grid.rowCount));
  const isDeclared = (text: string) => other.declared.has(grid.reading.pool.add(text));
  const isKnown = (row: number) =>
    other.mentioned.has(grid.cell(row, nameColumn)) ||
    columns.some(
      (column) =>
        other.declared.has(grid.cell(row, column)) ||
        groupsIn(grid.text(row, column), isDeclared).flat().some(isDeclared),
    );
  const isHeading = (text: string) => text === '' || isNameHeading(text) || isChoiceHeading(text);
  const isWorded = (row: number) => {
    const [name, ...rest] = [nameColumn, ...columns].map((column) => grid.text(row, column));
    const counts = rest.every((text, i) => text === '' || parseNumber(text) === i + 1);
    const isAgent = other.mentioned.has(grid.cell(row, nameColumn));
    return isHeading(name) && (rest.every(isHeading) ? grid.filled(row) > 1 || !isAgent : counts && !isAgent);
  };
  const firstKnown = rows.find(isKnown) ?? 1;
  const worded = rows.find((row) => row <= firstKnown && isWorded(row));
  const couldHead = (row: number) =>
    grid.rowTexts(row).filter((text) => !isPadding(text)).length >= Math.max(2, grid.filled(0));
  const header =
    worded ?? rows.findLast((row) => row < firstKnown && couldHead(row) && rows.some(isKnown)) ?? -1;
  const [name, ...rest] = [nameColumn, ...columns.slice(0, 3)].map((column) => grid.text(header, column));
  if (header >= 0 && worded === undefined && !isHeading(name) && !isSeries(rest)) {
    grid.reading.warn(
      'assumed-header',
      grid.place(header, nameColumn),
      ` the row of ${quote(name)} was taken as the header, since it holds no known name. If it is no header, correct its choices.`,
      { remedies: [noHeader(rules)] },
    );
  }
  if (header >= 0 || frame.flipped || !rows.some(isKnown)) return { ...frame, header, firstRow: header + 1 };
  // A title stands alone in its row. One that is padded like the rest is an agent with no choices.
  const firstRow = rows.find((row) => row === firstKnown || grid.filled(row) > 1)!;
  if (firstRow > 0) {
    grid.reading.warn('assumed-title', grid.place(0, 0), ` ${quote(grid.text(0, 0))} was taken as a title.`, {
      remedies: [noHeader(rules)],
    });
  }
  return { ...frame, firstRow };
}
