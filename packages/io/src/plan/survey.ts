import { ordinalIn } from '../words/ordinals.js';
import { isPadding } from '../words/spelling.js';
import { groupsIn, showsOrder } from '../words/cells.js';
import { looksLikeTime } from '../words/times.js';
import type { Framed } from './locate.js';

/** What a column's heading and its first cells show. */
export interface Column {
  readonly index: number;
  /** Its heading, or in a form's grid the heading's point. */
  readonly label: string;
  /** The place that the label gives, or NaN, and the label without that. */
  readonly place: number;
  readonly stem: string;
  /** How many of its cells were looked at. None means that it is empty. */
  readonly filled: number;
  /** The share of those that name the other side. */
  readonly known: number;
  /** Whether most cells hold several names, and whether some mark them as in order. */
  readonly holdsLists: boolean;
  readonly showsOrder: boolean;
  readonly holdsCounts: boolean;
  /** Whether it only counts the rows. */
  readonly isIndex: boolean;
  readonly holdsTimes: boolean;
  /** Whether some value stands in it twice. */
  readonly repeats: boolean;
}

const SAMPLE = 200;

export function survey(
  { grid, header, firstRow, points }: Framed,
  index: number,
  isName: (text: string) => boolean,
): Column {
  const cells: string[] = [];
  for (let row = firstRow; row < grid.rowCount && cells.length < SAMPLE; row++) {
    const text = grid.text(row, index);
    if (text !== '' && (!isPadding(text) || isName(text))) cells.push(text);
  }
  const lists = cells.filter((text) => {
    const parts = isName(text) ? [] : groupsIn(text, isName).flat();
    return parts.length > 0 && 2 * parts.filter(isName).length >= parts.length;
  });
  const label = points.get(index) ?? grid.text(header, index);
  return {
    index,
    label,
    ...ordinalIn(label),
    filled: cells.length,
    known: (cells.filter(isName).length + lists.length) / (cells.length || 1),
    holdsLists: 2 * lists.length > cells.length,
    showsOrder: lists.some(showsOrder),
    holdsCounts:
      cells.length > 0 &&
      4 * cells.filter((text) => /^\d{1,4}([.,]0)?$/.test(text)).length >= 3 * cells.length,
    repeats: new Set(cells).size < cells.length || cells.length === SAMPLE,
    isIndex: index === 0 && cells.every((text, i) => Number(text) === i + 1),
    holdsTimes: 2 * cells.filter(looksLikeTime).length > cells.length,
  };
}
