import { ifSo, quote } from '@rsm/stable/internal';
import { ordinalIn, parseOrdinal } from '../words/ordinals.js';
import {
  isCapacityHeading,
  isChoiceHeading,
  isFormMetadata,
  isMinimumHeading,
  isNameHeading,
  isScoreHeading,
  wordsOf,
} from '../words/vocabulary.js';
import { firstWideRow, type Grid, PREAMBLE, range } from '../grid/table.js';
import { looksLikeTime } from '../words/times.js';
import type { TableRules } from '../rules/table-rules.js';

/** What the top of a table says, before anything is known of its layout. */
export interface Header {
  /** The first row below any title. It is the header if there is one. */
  readonly top: number;
  /** Whether its words, or the user, show it to be a header. */
  readonly isLabelled: boolean;
  /** Its texts, less those that are names. */
  readonly labels: readonly string[];
  /** −1 for none. */
  readonly capacityColumn: number;
  /** The columns other than the capacity and a form's own records, and those records. */
  readonly usable: readonly number[];
  readonly records: readonly number[];
  /** In a form's grid: column → the point of its heading, which follows the question. */
  readonly points: ReadonlyMap<number, string>;
  /** The columns headed like choices, or a form's grid. */
  readonly choices: readonly number[];
  /** Whether those headings are numbered. */
  readonly isNumbered: boolean;
  /** Columns whose headings differ only in a count from 1, whatever their words. */
  readonly series: readonly number[];
}

/** A heading cut into its question and its point: "Rank these [Optics]" or "Rank these - Optics". */
export function questionIn(heading: string): [question: string, point: string] | undefined {
  for (let at = heading.length - 1, depth = 0; at >= 0 && heading.endsWith(']'); at--) {
    depth += +(heading[at] === ']') - +(heading[at] === '[');
    if (depth === 0) return [heading.slice(0, at), heading.slice(at + 1, -1).trim()];
  }
  const dash = heading.indexOf(' - ');
  return dash > 0 ? [heading.slice(0, dash), heading.slice(dash + 3).trim()] : undefined;
}

/** `isName` tells texts that are declared elsewhere, and so are no headings whatever they say. */
export function readHeader(table: Grid, rules: TableRules, isName: (id: number) => boolean): Header {
  const labelsOf = (row: number) => {
    const texts = table.rowTexts(row);
    const isTaken = (column: number) => isName(table.cell(row, column));
    const isHeader =
      texts.some((text, column) => column > 0 && isChoiceHeading(text) && !isTaken(column)) ||
      (isNameHeading(texts[0] ?? '') &&
        texts.slice(1).every((text) => isCapacityHeading(text) || /^(choice( \d+)?|rank)$/i.test(text)));
    return isHeader ? texts : texts.map((text, column) => (isTaken(column) ? '' : text));
  };
  const isTelling = (text: string, column: number) =>
    column > 0 &&
    (isFormMetadata(text) ||
      isChoiceHeading(text) ||
      isCapacityHeading(text) ||
      isScoreHeading(text) ||
      /\[.*\]$/s.test(text));
  const first = range(Math.min(PREAMBLE, table.rowCount));
  const wideRow = firstWideRow(table);
  const told =
    first.find((row) => row <= wideRow && table.filled(row) > 1 && labelsOf(row).some(isTelling)) ?? -1;
  const labelled = rules.header >= 0 || rules.isHeaderless ? rules.header : told;
  const top = rules.isHeaderless ? 0 : labelled >= 0 ? labelled : wideRow;
  const labels = rules.isHeaderless ? [] : labelsOf(top);

  const capacityColumn = capacityIn(table, rules, top, labels);
  const isMicrosoftForm =
    labels.some((text) => wordsOf(text) === 'start time') ||
    (labels[0] === 'ID' && looksLikeTime(table.text(top + 1, 1)) && labels.slice(1).some(isNameHeading));
  const isRecord = (column: number) =>
    !rules.given.has(column) &&
    (isFormMetadata(labels[column] ?? '') || (isMicrosoftForm && /^id$/i.test(labels[column])));
  const shown = rules.withRole('name').slice(0, 1).concat(rules.withRole('choice', 'ranking'));
  const free = range(table.columnCount).filter(
    (column) => column !== capacityColumn && (!rules.given.has(column) || shown.includes(column)),
  );
  const isMinimum = (column: number) =>
    rules.side === 'right' && !rules.given.has(column) && isMinimumHeading(labels[column] ?? '');
  const usable = free.filter((column) => !isRecord(column) && !isMinimum(column));
  const points = gridPoints(
    table,
    top,
    labels,
    rules.withRole('choice', 'ranking').some((column) => !questionIn(labels[column] ?? ''))
      ? []
      : usable.filter((column) => rules.given.get(column) !== 'name'),
    isName,
  );
  const worded = usable.filter(
    (column) => isChoiceHeading(labels[column] ?? '') && (column > 0 || parseOrdinal(labels[0]) >= 0),
  );
  const choices = [
    ...new Set([...(points.size > 0 ? points.keys() : worded), ...rules.withRole('choice', 'ranking')]),
  ];
  return {
    top,
    isLabelled: labelled >= 0 || points.size > 0,
    labels,
    capacityColumn,
    usable,
    records: free.filter(isRecord),
    points,
    choices: choices.sort((a, b) => a - b),
    isNumbered: choices.some((column) => parseOrdinal(labels[column] ?? '') >= 0),
    series: seriesIn(table, top, labels, usable),
  };
}

function capacityIn(table: Grid, rules: TableRules, top: number, labels: readonly string[]): number {
  const given = rules.withRole('capacity');
  const headed = labels.flatMap((label, column) =>
    isCapacityHeading(label) && !rules.given.has(column) ? column : [],
  );
  if (given.length > 0 || headed.length < 2) return given.at(-1) ?? headed[0] ?? -1;
  const remedies = headed.map((column) =>
    ifSo(`It is ${quote(labels[column])}`, {
      change: { column: [`${rules.side}:${table.letter(column)}=capacity`] },
    }),
  );
  return table.reading.fail(
    'which-capacity',
    table.place(top, headed[1]),
    `both ${quote(labels[headed[0]])} and ${quote(labels[headed[1]])} could be the capacity.`,
    { code: 'RSM_AMBIGUOUS', remedies },
  );
}

/** The questions whose points are names or places. Brackets always mark a grid, and a dash only with such evidence. */
function gridPoints(
  table: Grid,
  top: number,
  labels: readonly string[],
  columns: number[],
  isName: (id: number) => boolean,
) {
  const questions = new Map<string, [column: number, point: string][]>();
  for (const column of columns) {
    const [question, point] = questionIn(labels[column] ?? '') ?? [];
    if (point !== undefined) questions.set(question!, [...(questions.get(question!) ?? []), [column, point]]);
  }
  const all = [...questions.values()];
  const inBrackets = all.filter(([[column]]) => labels[column].endsWith(']'));
  const holdsRanks = (column: number) => /^\d{0,4}$/.test(table.text(top + 1, column));
  const fitting = [
    all.filter((points) => points.some(([, point]) => isName(table.reading.pool.add(point)))),
    inBrackets.filter((points) => points.length > 1),
    all.filter(
      (points) =>
        points.length > 1 &&
        points.every(
          ([column, point]) =>
            holdsRanks(column) && !(parseOrdinal(point) >= 0) && isChoiceHeading(labels[column]),
        ),
    ),
    inBrackets.filter(([[column]]) => !labels.some((label, at) => at !== column && isChoiceHeading(label))),
  ];
  return new Map((fitting.find(({ length }) => length > 0) ?? []).flat().sort(([a], [b]) => a - b));
}

/** A row of data can read "p1, p2" too, but then its texts come again further down. */
function seriesIn(table: Grid, top: number, labels: readonly string[], columns: readonly number[]): number[] {
  const byStem = new Map<string, [column: number, place: number][]>();
  for (const column of columns) {
    const { place, stem } = ordinalIn(labels[column] ?? '');
    if (place >= 0 && stem !== '')
      byStem
        .set(stem, byStem.get(stem) ?? [])
        .get(stem)!
        .push([column, place]);
  }
  const counted = [...byStem.values()].filter(
    (members) =>
      members.length > 1 &&
      members
        .map(([, place]) => place)
        .sort((a, b) => a - b)
        .every((place, i) => place === i + 1),
  );
  const series = counted
    .flat()
    .map(([column]) => column)
    .sort((a, b) => a - b);
  const headings = new Set(series.map((column) => table.cell(top, column)));
  for (let row = top + 1; row < Math.min(table.rowCount, top + 200); row++)
    if (series.some((column) => headings.has(table.cell(row, column)))) return [];
  return series;
}
