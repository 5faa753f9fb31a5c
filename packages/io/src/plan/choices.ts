import { quote } from '@rsm/stable/internal';
import type { Names } from '../names/names.js';
import { isPadding, parseOrdinal, withoutOrdinal } from '../names/spelling.js';
import { isChoiceHeading, mentionsRanks, wordsOf } from '../names/vocabulary.js';
import { bracketed } from './header.js';
import type { Framed } from '../tables/rows.js';
import { range } from '../tables/table.js';
import { splitRanking } from './usage.js';

/** What a column's heading and its first cells show. */
interface Column {
  readonly index: number;
  readonly label: string;
  /** The place that the label gives, or NaN. */
  readonly place: number;
  /** The label without that. */
  readonly stem: string;
  /** The share of its filled cells that name the other side, or NaN if it has none. */
  readonly known: number;
  readonly holdsRankings: boolean;
  readonly holdsCounts: boolean;
}

const SAMPLE = 200;

/**
 * The columns of choices, best first, and the headings of the rest. A numbered series of headings
 * decides it. Without one, it is the columns that name the other side.
 */
export function choiceColumns(
  frame: Framed,
  others: Names,
  lacksCapacities: boolean,
): { chosen: number[]; passedOver: string[] } {
  const { grid, header, nameColumn, capacityColumn, isForm } = frame;
  const indices = range(grid.columnCount).filter((index) => index !== nameColumn && index !== capacityColumn);
  if (header < 0) return { chosen: indices.filter((index) => index > nameColumn), passedOver: [] };
  const all = indices.map((index) => survey(frame, index, others));
  const inFrame = new Set(frame.columns);
  const unlabelled = all.filter(({ label, index }) => label === '' && index > nameColumn);
  const series = numberedSeries(isForm ? all.filter(({ index }) => inFrame.has(index)) : all);

  let chosen: Column[];
  if (series.length > 0) {
    const lacksFirst = series.every(({ place }) => place > 1);
    const first = lacksFirst
      ? all.findLast(({ index, known }) => index < series[0].index && known >= 0.5)
      : undefined;
    const isOrdered = new Set(series.map(({ place }) => place)).size === series.length;
    chosen = [
      ...(first ? [first] : []),
      ...(isOrdered ? series.sort((a, b) => a.place - b.place) : series),
      ...unlabelled,
    ];
  } else {
    const candidates = all.filter(({ index, label }) => inFrame.has(index) && label !== '');
    const naming = candidates.filter(
      ({ known, label }) => known >= 0.5 || (known > 0 && isChoiceHeading(label)),
    );
    const rankings = naming.filter(({ holdsRankings, label }) => holdsRankings && mentionsRanks(label));
    const fitting =
      rankings.length === 1
        ? rankings
        : naming.length > 0
          ? naming
          : candidates.filter(({ label }) => isChoiceHeading(label));
    if (fitting.length > 1 && fitting.some(({ holdsRankings }) => holdsRankings)) {
      grid.reading.fail(
        grid.place(header, fitting[1].index),
        `both ${quote(fitting[0].label)} and ${quote(fitting[1].label)} could be the ranking. Pass over one with --skip-column.`,
      );
    }
    chosen = [...fitting, ...unlabelled].sort((a, b) => a.index - b.index);
  }

  const taken = new Set(chosen);
  const rest = all.filter(
    (column) => !taken.has(column) && column.label !== '' && !Number.isNaN(column.known),
  );
  for (const { index, label, known, holdsCounts } of rest) {
    const doubt =
      lacksCapacities && holdsCounts && index > nameColumn
        ? 'numbers but was not read. If they are capacities, head it "Capacity"'
        : known > 0 && !holdsCounts && 'names but was not read. If they are choices, head it like "Choice 3"';
    if (doubt) grid.reading.warnings.push(`${grid.place(header, index)}: ${quote(label)} holds ${doubt}.`);
  }
  return { chosen: chosen.map(({ index }) => index), passedOver: rest.map(({ label }) => label) };
}

/** Columns such as "Choice 1", "Choice 2", even one that is empty or misspelt throughout. */
function numberedSeries(columns: Column[]): Column[] {
  const numbered = columns.filter(({ place }) => place >= 0 && place < 100_000);
  const isWorded = ({ label, stem }: Column) => stem === '' || isChoiceHeading(label);
  const naming = numbered.filter(({ known }) => known >= 0.5);
  const leaders = naming.some(isWorded)
    ? naming.filter(isWorded)
    : naming.length > 0
      ? naming.slice(0, 1)
      : numbered.filter(isWorded);
  const stems = new Set(leaders.map(({ stem }) => stem));
  const series = numbered.filter(({ stem }) => stems.has(stem));
  return series.length > 1 || series.some(({ label }) => isChoiceHeading(label)) ? series : [];
}

function survey({ grid, header, firstRow, isForm }: Framed, index: number, others: Names): Column {
  const isKnown = (text: string) => others.find(grid.reading.pool.add(text)) >= 0;
  const cells: string[] = [];
  for (let row = firstRow; row < grid.rowCount && cells.length < SAMPLE; row++) {
    const text = grid.text(row, index);
    if (text !== '' && (!isPadding(text) || isKnown(text))) cells.push(text);
  }
  const rankings = cells.filter((text) => !isKnown(text) && splitRanking(text).some(isKnown));
  const heading = grid.text(header, index);
  const label = (isForm ? bracketed(heading) : undefined) ?? heading;
  return {
    index,
    label,
    place: parseOrdinal(label),
    stem: withoutOrdinal(wordsOf(label)),
    known: (cells.filter(isKnown).length + rankings.length) / cells.length,
    holdsRankings: 2 * rankings.length > cells.length,
    holdsCounts: cells.every((text) => /^\d{1,4}$/.test(text)),
  };
}
