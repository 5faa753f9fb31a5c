import { opposite, type SideName, SIDES } from '@rsm/stable';
import { errorOf } from '@rsm/stable/internal';
import { AmbiguousLayout, type Layout, type ReadOptions } from '../input/options.js';
import type { Reading } from '../input/reading.js';
import { parseOrdinal } from '../words/ordinals.js';
import { fold } from '../words/spelling.js';
import { isChoiceHeading, isNameHeading, isRankHeading, isScoreHeading } from '../words/vocabulary.js';
import { type Grid, range } from '../grid/table.js';
import { type Frame, framesOf } from './frames.js';
import type { TableRules } from '../rules/table-rules.js';
import { NameSet } from '../input/name-set.js';
import { agreement, MISSED, type Usage, usageOf } from './usage.js';

/** A table's frame, and what it holds when read so. */
export interface Detected {
  readonly frame: Frame;
  readonly usage: Usage;
}

/** What is known of one side before its layout is. */
export interface Evidence {
  readonly rules: TableRules | undefined;
  /** The names in its table of capacities. */
  readonly seated: NameSet;
}

const shapeOf = (layout: Layout | undefined) =>
  layout === 'scores' || layout === 'ranks' ? 'matrix' : layout;
const layoutsOf = ({ shape, points }: Frame): Layout[] =>
  shape !== 'matrix' ? [shape] : points.size > 0 ? ['ranks'] : ['scores', 'ranks'];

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
  const [lefts, found] = candidates(reading, left, right, options);
  const rights = right.rules ? found : [undefined];
  const unlisted: Usage = { declared: right.seated, mentioned: new NameSet(reading), penalty: 0 };
  const fit = (own: Usage, other: Usage, seated: NameSet) =>
    agreement(reading, own.mentioned, other.declared) +
    agreement(reading, seated, own.declared) -
    // A table of capacities is mostly complete.
    (seated.keys.length > 0 && own.declared.keys.length > seated.keys.length ? 2 : 0) -
    own.penalty;
  // Two matrices each hold both sides in full, so a name that only one has must count the same however they are turned.
  const unmentioned = (own: Usage, other: Usage) =>
    own.declared.keys.view().filter((key) => !other.mentioned.hasKey(key)).length;
  const pairs = lefts.flatMap((l) =>
    rights.map((r) => {
      const other = r?.usage ?? unlisted;
      const areMatrices = l.frame.shape === 'matrix' && r?.frame.shape === 'matrix';
      const forth = fit(l.usage, other, left.seated) + fit(other, l.usage, right.seated);
      const back = areMatrices ? MISSED * (unmentioned(l.usage, other) + unmentioned(other, l.usage)) : 0;
      return {
        sides: [l, r] as [Detected, Detected | undefined],
        score: forth + back,
      };
    }),
  );
  const top = Math.max(...pairs.map(({ score }) => score));
  const [best, ...rivals] = pairs.filter(({ score }) => score === top).map(({ sides }) => sides);
  if (top <= 0) return best;

  SIDES.forEach((side, i) =>
    requireOneShape(
      side,
      best[i]?.frame,
      rivals.map((sides) => sides[i]?.frame),
    ),
  );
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
  reading.warn(
    'assumed-direction',
    right.grid.whole,
    `both sides have the same names, so the table could be either way round. Its first column was taken to hold the ${kind} side. If that is wrong, turn it round or give the sides different names.`,
  );
  return readings[+isSameWay];
}

function candidates(reading: Reading, left: Evidence, right: Evidence, options: ReadOptions): Detected[][] {
  const sides = { left, right };
  const namesFor = (side: SideName) => {
    const { rules, seated } = sides[opposite(side)];
    const names = new NameSet(reading);
    // A form may have both an "Id" and a "Name".
    const headed = [0, 1, 2]
      .map((row) => rules?.table.rowTexts(row).flatMap((text, column) => (isNameHeading(text) ? column : [])))
      .find((columns) => columns?.length);
    for (const column of new Set([
      rules?.withRole('name')[0] ?? 0,
      ...(headed?.slice(0, 2) ?? [0, firstOfNames(rules?.table)]),
    ]))
      for (let row = 0; rules && row < rules.table.rowCount; row++) names.add(rules.table.cell(row, column));
    return (id: number) => names.has(id) || seated.has(id);
  };
  const isName = { left: namesFor('left'), right: namesFor('right') };
  const framesFor = (side: SideName, forced?: Frame['shape']) => {
    const { rules } = sides[side];
    const frames = rules ? framesOf(rules, isName[side], forced) : [];
    return forced ? frames.filter(({ shape, described }) => described ?? shape === forced) : frames;
  };
  const common = shapeOf(options.layout);
  const detected = { left: framesFor('left'), right: framesFor('right') };
  const fits = (side: SideName) => detected[side].some(({ shape }) => shape === common);
  return SIDES.map((side) => {
    const isExempt = !fits(side) && (fits('left') || fits('right')) && common !== 'columns';
    const forced = shapeOf(options[`${side}Layout`]) ?? (isExempt ? undefined : common);
    const frames = forced ? framesFor(side, forced) : detected[side];
    const { rules } = sides[side];
    if (rules && frames.length === 0) {
      throw errorOf(
        'no-layout',
        rules.table.place(0, 0),
        `this table cannot be read${forced ? ` as ${forced}` : ''}. It needs a column of names, then their choices.`,
      );
    }
    return frames.map((frame) => ({ frame, usage: usageOf(frame, isName[side]) }));
  });
}

/** The first column whose cells are all words, and differ. */
function firstOfNames(table: Grid | undefined): number {
  const rows = range(Math.min(table?.rowCount ?? 0, 200));
  const holdsNames = (column: number) =>
    new Set(rows.map((row) => table!.text(row, column)).filter((text) => /^[^\d@][^@]*$/.test(text))).size ===
    rows.length;
  return range(Math.min(table?.columnCount ?? 0, 10)).find(holdsNames) ?? 0;
}

/** The frame of a table whose names and choices are one group's. */
export function detectGroup(reading: Reading, rules: TableRules, options: ReadOptions): Detected {
  const evidence = { rules, seated: new NameSet(reading) };
  const [frames] = candidates(reading, evidence, evidence, { ...options, rightLayout: options.leftLayout });
  const scores = frames.map(
    ({ usage }) => agreement(reading, usage.mentioned, usage.declared) - usage.penalty,
  );
  const [best, ...rivals] = frames.filter((_, i) => scores[i] === Math.max(...scores));
  requireOneShape(
    'left',
    best.frame,
    rivals.map(({ frame }) => frame),
  );
  return best;
}

/** The frame of a table whose choices nothing declares. Only its shape can speak. */
export function detectAlone(reading: Reading, rules: TableRules, options: ReadOptions): Detected {
  const none = new NameSet(reading);
  const [frames] = candidates(reading, { rules, seated: none }, { rules: undefined, seated: none }, options);
  const upright = frames.filter(({ frame }) => !frame.flipped);
  const fitting = (upright.length > 0 ? upright : frames).filter(({ frame }) => {
    // In a grid of choices, the points are places.
    const isPlaces =
      frame.points.size > 0 &&
      [...frame.points.values()].every(
        (point) => /^\d+\w{0,2}$/.test(point) || (isChoiceHeading(point) && parseOrdinal(point) >= 0),
      );
    return frame.points.size === 0 || isPlaces === (frame.shape === 'lists');
  });
  const pool = fitting.length > 0 ? fitting : frames;
  const least = Math.min(...pool.map(({ usage }) => usage.penalty >> 1));
  const [best, ...rivals] = pool.filter(({ usage }) => usage.penalty >> 1 === least);
  const numbered = rivals.find(
    ({ frame }) => frame.shape === 'lists' && frame.header >= 0 && best.frame.shape === 'matrix',
  );
  if (
    numbered &&
    !isRankHeading(best.frame.grid.text(best.frame.header, 0)) &&
    !isScoreHeading(best.frame.grid.text(best.frame.header, 0))
  )
    throw new AmbiguousLayout(
      'the numbers could be choices, or values for the headings.',
      'left',
      ['lists', 'scores', 'ranks'],
      best.frame.grid.whole,
    );
  return best;
}

function requireOneShape(side: SideName, frame: Frame | undefined, rivals: (Frame | undefined)[]): void {
  const rival = rivals.find((other) => other?.shape !== frame?.shape);
  // A plain matrix that fits as well as lists do is a matrix: its kind is asked for later if need be.
  if (!frame || !rival || (frame.shape === 'matrix' && frame.points.size === 0)) return;
  throw new AmbiguousLayout(
    'the names fit more than one layout.',
    side,
    [...layoutsOf(frame), ...layoutsOf(rival)],
    frame.grid.whole,
  );
}
