// Which of a headed table's columns are its choices. Shape comes before words: headings that differ only in an ordinal are a
// series of choices, and a column of names outside the series is none.
import type { NameSet } from '../../input/name-set.js';
import { mentionsRanks, suggestsChoice } from '../../words/vocabulary.js';
import { NAMES_A_SIDE, SUPPORT } from '../candidate.js';
import type { Column } from '../column.js';

export interface Choices {
  /** Best first, each with the reason. */
  readonly chosen: readonly (readonly [Column, string])[];
  /** They name the other side, and nothing says why. */
  readonly doubtful: readonly Column[];
  readonly isSeries: boolean;
  readonly support: number;
}

export interface Evidence {
  readonly names: NameSet;
  /** Whether those names are only what stands in the likeliest columns. */
  readonly isOpen: boolean;
  /** Whether the user has named some choices. */
  readonly hasGiven: boolean;
}

const because = (reason: string) => (column: Column) => [column, reason] as const;
const onlyDoubts = (doubtful: readonly Column[]): Choices => ({
  chosen: [],
  doubtful,
  isSeries: false,
  support: SUPPORT.guess,
});
const isWorded = ({ saysChoice, stem }: Column) => stem === '' || saysChoice;

export function findChoices(columns: readonly Column[], evidence: Evidence): Choices {
  const labelled = columns.filter(({ label }) => label !== '');
  const { series, rivals } = seriesIn(labelled, evidence.names);
  if (rivals.length > 0) return onlyDoubts([...series, ...rivals]);
  const found =
    series.length > 0 ? aroundSeries(series, labelled, evidence) : withoutSeries(labelled, evidence);

  const lastLabelled = labelled.at(-1)?.index ?? 0;
  const runsOn = (column: Column) => {
    const { share } = column.mentionsOf(evidence.names);
    return column.index > 0 && (share > 0 || (column.index > lastLabelled && !column.isEmpty));
  };
  const unlabelled = columns.filter((column) => column.label === '' && runsOn(column));
  if (found.chosen.length === 0 && found.doubtful.length > 0) return found;
  const chosen = [
    ...found.chosen,
    ...unlabelled.map(because('it runs on from the choices, with no heading')),
  ];
  return { ...found, chosen: found.isSeries ? chosen : chosen.sort(([a], [b]) => a.index - b.index) };
}

function aroundSeries(series: readonly Column[], labelled: readonly Column[], evidence: Evidence): Choices {
  const { names, isOpen, hasGiven } = evidence;
  const members = new Set(series);
  const outside = labelled.filter((column) => !members.has(column));
  // With no names to go by, only words or the lack of a rival show that a series is the choices.
  const texts = outside.filter((column) => !column.isEmpty && !column.holdsCounts && !column.holdsAddresses);
  if (isOpen && !series.some(isWorded) && (hasGiven || texts.length > 0))
    return onlyDoubts([
      ...series,
      ...texts.filter(({ label }) => suggestsChoice(label) || mentionsRanks(label)),
    ]);

  const naming = outside.filter((column) => column.mentionsOf(names).share >= NAMES_A_SIDE);
  const lacksFirst = series.every(({ place }) => place > 1) && !hasGiven;
  const before = lacksFirst
    ? naming.filter(({ index, saysPast, saysVeto }) => index < series[0].index && !saysPast && !saysVeto)
    : [];
  const first = before.findLast(({ saysWish }) => saysWish) ?? (before.length === 1 ? before[0] : undefined);
  const isOrdered = new Set(series.map(({ place }) => place)).size === series.length;
  const inOrder = isOrdered ? series.toSorted((a, b) => a.place - b.place) : series;
  return {
    chosen: [
      ...(first ? [first] : []).map(because('it stands before a series that lacks its first')),
      ...inOrder.map((column) => [column, `its heading is number ${column.place} of a series`] as const),
    ],
    doubtful: naming.filter(
      (column) => column !== first && (column.saysWish || (!first && before.includes(column))),
    ),
    isSeries: true,
    support: supportOfSeries(series),
  };
}

function supportOfSeries(series: readonly Column[]): number {
  if (series.some(({ saysChoice }) => saysChoice)) return series.length > 1 ? SUPPORT.stated : SUPPORT.clear;
  // Bare numbers head a matrix as often as they head choices.
  return series.some(isWorded) ? SUPPORT.clear : SUPPORT.likely;
}

function withoutSeries(labelled: readonly Column[], { names, hasGiven }: Evidence): Choices {
  const found = (columns: readonly Column[], reason: string, support: number): Choices => ({
    chosen: columns.map(because(reason)),
    doubtful: [],
    isSeries: false,
    support,
  });
  const naming = labelled.filter((column) => {
    const { share } = column.mentionsOf(names);
    return (share >= NAMES_A_SIDE || (share > 0 && column.saysWish)) && !column.saysVeto && !column.saysPast;
  });
  const rankings = naming.filter(
    (column) => column.mentionsOf(names).holdsLists && mentionsRanks(column.label),
  );
  if (rankings.length === 1 && !hasGiven)
    return found(rankings, 'its cells list names, and its heading asks for an order', SUPPORT.clear);
  const ordered = naming.filter((column) => column.mentionsOf(names).showsOrder);
  if (rankings.length > 1 || ordered.length > 1) return onlyDoubts(naming);

  const wished = naming.filter(({ saysWish }) => saysWish);
  if (naming.length === 1 && wished.length === 0 && !hasGiven)
    return found(naming, 'it alone names the other side', SUPPORT.likely);
  // Columns that are headed as choices stay so even if every name in them is wrong, so that this is reported.
  const chosen =
    naming.length > 0 || hasGiven
      ? wished
      : labelled.filter(({ saysChoice, saysWish }) => saysChoice && saysWish);
  return {
    ...found(chosen, 'its heading speaks of a choice', SUPPORT.clear),
    doubtful: naming.filter(({ saysWish }) => !saysWish),
  };
}

/** Columns such as "Choice 1", "Choice 2", even one that is empty or misspelt throughout; and a second such series. */
function seriesIn(columns: readonly Column[], names: NameSet): { series: Column[]; rivals: Column[] } {
  const numbered = columns.filter(
    ({ place, label, saysPast, saysChoice }) =>
      place >= 0 && place < 100_000 && (saysChoice || !saysPast) && !/^(veto|avoid|not)\b/i.test(label),
  );
  const naming = numbered.filter((column) => column.mentionsOf(names).share >= NAMES_A_SIDE);
  const leaders =
    [naming.filter(isWorded), naming].find(({ length }) => length > 0) ?? numbered.filter(isWorded);
  const stems = [...new Set(leaders.map(({ stem }) => stem))];
  const members = (stem: string) => numbered.filter((column) => column.stem === stem);
  const longStems = stems.filter((stem) => members(stem).length > 1);
  const taken = new Set(longStems.length > 0 && !leaders.some(isWorded) ? longStems : stems);
  const series = numbered.filter(({ stem }) => taken.has(stem));
  const hasPlaceTwice = new Set(series.map(({ place }) => place)).size < series.length;
  if (longStems.length > 1 && hasPlaceTwice && naming.length > 0)
    return { series: members(longStems[0]), rivals: longStems.slice(1).flatMap(members) };
  return {
    series: series.length > 1 || series.some(({ saysChoice }) => saysChoice) ? series : [],
    rivals: [],
  };
}
