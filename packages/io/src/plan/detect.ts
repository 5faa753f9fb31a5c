import { RsmError, type SideName } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { AmbiguousLayout, type Layout, type ReadOptions } from '../read/options.js';
import type { Reading } from '../input/reading.js';
import { fold } from '../names/spelling.js';
import { type Frame, framesOf } from './frames.js';
import type { Table } from '../tables/table.js';
import { agreement, KeySet, type Usage, usageOf } from './usage.js';

/** A table's frame, and what it holds when read so. */
export interface Detected {
  readonly frame: Frame;
  readonly usage: Usage;
}

/** What is known of one side before its layout is. */
export interface Evidence {
  readonly table: Table | undefined;
  /** The names in its table of capacities. */
  readonly seated: KeySet;
}

const shapeOf = (layout: Layout | undefined) =>
  layout === 'scores' || layout === 'ranks' ? 'matrix' : layout;
const layoutsOf = ({ shape, isForm }: Frame): Layout[] =>
  shape !== 'matrix' ? [shape] : isForm ? ['ranks'] : ['scores', 'ranks'];

/**
 * Picks the pair of frames under which the two tables agree best: what each mentions, the other
 * declares. A right side without a table is declared by its capacities.
 */
export function detect(
  reading: Reading,
  left: Evidence,
  right: Evidence,
  options: ReadOptions,
): [Detected, Detected | undefined] {
  const [leftFrames, rightFrames] = candidates(reading, left, right, options);
  const lefts = leftFrames.map((frame) => ({ frame, usage: usageOf(frame) }));
  const rights = right.table ? rightFrames.map((frame) => ({ frame, usage: usageOf(frame) })) : [undefined];
  const unlisted: Usage = { declared: right.seated, mentioned: new KeySet(reading), penalty: 0 };
  const fit = (own: Usage, other: Usage, seated: KeySet) =>
    agreement(reading, own.mentioned, other.declared) +
    agreement(reading, seated, own.declared) -
    own.penalty;
  const pairs = lefts.flatMap((l) =>
    rights.map((r) => {
      const other = r?.usage ?? unlisted;
      return {
        sides: [l, r] as [Detected, Detected | undefined],
        score: fit(l.usage, other, left.seated) + fit(other, l.usage, right.seated),
      };
    }),
  );
  const top = Math.max(...pairs.map(({ score }) => score));
  const [best, ...rivals] = pairs.filter(({ score }) => score === top).map(({ sides }) => sides);
  if (top <= 0) return best;

  (['left', 'right'] as const).forEach((side, i) => {
    const frame = best[i]?.frame;
    const rival = rivals.map((sides) => sides[i]?.frame).find((other) => other?.shape !== frame?.shape);
    // A plain matrix that fits as well as lists do is a matrix: its kind is asked for later if need be.
    if (!frame || !rival || (frame.shape === 'matrix' && !frame.isForm)) return;
    throw new AmbiguousLayout(`${frame.grid.name}: the names fit more than one layout.`, side, [
      ...layoutsOf(frame),
      ...layoutsOf(rival),
    ]);
  });
  const mirrored = rivals.find(
    ([l, r]) =>
      l === best[0] && r?.frame.shape === best[1]?.frame.shape && r?.frame.flipped !== best[1]?.frame.flipped,
  );
  return mirrored ? orient(reading, best, mirrored) : best;
}

/** Where both sides have the same names, only the first heading shows which way round the right table is. */
function orient(
  reading: Reading,
  ...readings: [Detected, Detected | undefined][]
): [Detected, Detected | undefined] {
  const [left, right] = readings[0].map((side) => side!.frame);
  const [a, b] = [left, right].map(({ grid, header, nameColumn }) => fold(grid.text(header, nameColumn)));
  const isSameWay = a === b && !/^(name|id|agent|)$/.test(a);
  const kind = isSameWay ? 'left' : 'right';
  reading.warnings.push(
    `${right.grid.name}: both sides have the same names, so the table could be either way round. Its first column was taken to hold the ${kind} side. If that is wrong, turn it round or give the sides different names.`,
  );
  return readings[+isSameWay];
}

function candidates(reading: Reading, left: Evidence, right: Evidence, options: ReadOptions): Frame[][] {
  const sides = { left, right };
  const framesFor = (side: SideName, forced?: Frame['shape']) => {
    const [{ table }, other] = [sides[side], sides[side === 'left' ? 'right' : 'left']];
    const names = new KeySet(reading);
    for (let row = 0; other.table && row < other.table.rowCount; row++) names.add(other.table.cell(row, 0));
    const frames = table ? framesOf(table, (id) => names.has(id) || other.seated.has(id), forced) : [];
    return forced ? frames.filter(({ shape }) => shape === forced) : frames;
  };
  const common = shapeOf(options.layout);
  const detected = { left: framesFor('left'), right: framesFor('right') };
  const fits = (side: SideName) => detected[side].some(({ shape }) => shape === common);
  const found = new Set<string>();
  const all = (['left', 'right'] as const).map((side) => {
    const isExempt = !fits(side) && (fits('left') || fits('right')) && common !== 'columns';
    const forced = shapeOf(options[`${side}Layout`]) ?? (isExempt ? undefined : common);
    const frames = forced ? framesFor(side, forced) : detected[side];
    const { table } = sides[side];
    if (table && frames.length === 0) {
      throw new RsmError(
        `${table.place(0, 0)}: this table cannot be read${forced ? ` as ${forced}` : ''}. It needs a column of names, then their choices.`,
      );
    }
    for (const heading of options.nameColumns ?? []) {
      const named = frames.flatMap((frame) => withNameColumn(frame, heading));
      if (named.length > 0) return (found.add(heading), named);
    }
    return frames;
  });
  const missing = options.nameColumns?.find((heading) => !found.has(heading));
  if (missing !== undefined)
    throw new RsmError(
      `No table has a column of names headed ${quote(missing)}. Give --name-column a heading from the first row.`,
    );
  return all;
}

function withNameColumn(frame: Frame, heading: string): Frame[] {
  const { grid } = frame;
  for (
    let header = Math.max(frame.header, 0);
    header <= Math.max(frame.header, 5) && !frame.flipped;
    header++
  ) {
    const nameColumn = grid.rowTexts(header).findIndex((text) => fold(text) === fold(heading));
    const columns = frame.columns.filter((column) => column !== nameColumn);
    if (nameColumn >= 0 && columns.length > 0) return [{ ...frame, header, nameColumn, columns }];
  }
  return [];
}
