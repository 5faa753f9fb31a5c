// A row of choices for each agent, under a header: "Ida, Kelp, Dunes".
import { NameSet } from '../../input/name-set.js';
import { partsOf } from '../../words/cells.js';
import { isChoiceHeading, isFormMetadata, mentionsRanks, standingOf } from '../../words/vocabulary.js';
import {
  type Candidate,
  type FactSource,
  inGivenOrder,
  mayBeChoice,
  mayHoldChoices,
  nearlyAll,
  SUPPORT,
  type Supposition,
} from '../candidate.js';
import type { Column } from '../column.js';
import { type Choices, findChoices } from './choice-columns.js';

/** Neighbouring columns are offered as the choices if they are at most this many. */
const LONGEST_RUN = 100;
/** In fewer rows than this, columns of choices may share no name at all. */
const FEW_ROWS = 4;
/** A lone column of numbers below this is more likely a count than a list of one name. */
const SMALL = 100;

export function lists(supposition: Supposition): Candidate[] {
  const { profile, roster, others } = supposition;
  if (roster.header < 0) return [];
  const given = profile.rules.withRole('choice', 'ranking');
  const isUsable = (column: Column) =>
    !column.holdsTimes &&
    !isFormMetadata(column.label) &&
    (others !== undefined || column.isEmpty || mayHoldChoices(column, supposition));
  const columns = supposition.columns.filter((column) => given.includes(column.index) || isUsable(column));
  const unruled = columns.filter(({ index }) => !given.includes(index));
  const names = others ?? namesInLikeliest(columns, supposition);
  const found = withoutLoneCounts(
    findChoices(unruled, { names, isOpen: !others, hasGiven: given.length > 0 }),
    supposition,
  );

  const chosen = found.chosen.map(([column]) => column);
  const candidate: Candidate = {
    form: 'lists',
    roster,
    sources: sourcesOf(found, names, supposition),
    scales: [],
    support: given.length > 0 ? SUPPORT.given : supportOf(found, supposition),
    doubts: found.doubtful.map((column) => mayBeChoice(column, names)),
  };
  const isSureSeries =
    found.isSeries && chosen.length > 1 && (others !== undefined || found.support > SUPPORT.likely);
  if (given.length > 0 || isSureSeries) return [candidate];
  // "Favourite" may be followed by "Next" and "Then", which are no words of ours.
  const goesFurther = (run: Column[]) =>
    run.length > chosen.length && chosen.every((column, i) => column === run[i]);
  const isOffered = (run: Column[]) => goesFurther(run) || (!others && found.support <= SUPPORT.likely);
  const mayChoose = (column: Column) =>
    mayHoldChoices(column, supposition) &&
    !column.saysVeto &&
    !column.saysPast &&
    (column.isEmpty || !column.values.every((text) => /[;>]/.test(text)));
  const guesses = runsAmong(unruled.filter(mayChoose), others === undefined).filter(isOffered);
  return [candidate, ...guesses.map((run) => guessOf(run, supposition))];
}

/** With no names to go by, a name is whatever stands in the columns that are likeliest to be choices. */
function namesInLikeliest(columns: readonly Column[], { profile }: Supposition): NameSet {
  const isGiven = ({ index }: Column) => profile.rules.given.has(index);
  const given = columns.filter(isGiven);
  const isLikeGiven = ({ place, stem }: Column) =>
    place >= 0 && given.some((one) => one.place >= 0 && one.stem === stem);
  const isStated = ({ place, saysChoice }: Column) => place >= 0 && saysChoice;
  const tests = [isStated, ({ place }: Column) => place >= 0, ({ saysWish }: Column) => saysWish, () => true];
  const test = tests.find((one) => columns.some(one));
  const likeliest = columns.filter((column) =>
    given.length > 0 ? isGiven(column) || isLikeGiven(column) || isStated(column) : test?.(column),
  );
  const names = new NameSet(profile.grid.reading);
  for (const text of new Set(likeliest.flatMap(({ values }) => values)))
    for (const part of partsOf(text, likeliest.length === 1)) names.addText(part);
  return names;
}

/** Where people go by numbers, a place's "Year" or "Max" would seem to name them. */
function withoutLoneCounts(found: Choices, { profile }: Supposition): Choices {
  const [[column] = []] = found.chosen;
  const isLone = found.chosen.length === 1 && found.support === SUPPORT.likely;
  const isCount = isLone && column!.holdsCounts && column!.numbers.every((number) => !(number >= SMALL));
  return isCount && profile.rules.side !== 'left' ? { ...found, chosen: [], doubtful: [column!] } : found;
}

function supportOf({ chosen, support, isSeries }: Choices, { others, roster, profile }: Supposition): number {
  const columns = chosen.map(([column]) => column);
  const isWorded = columns.some(({ saysChoice }) => saysChoice);
  const beginsWithGaps = columns.length > 2 && columns.slice(0, 2).every(({ isEmpty }) => isEmpty);
  if (
    beginsWithGaps &&
    !isWorded &&
    !profile.rows.some((row) => profile.grid.text(row, columns[0].index) === '0')
  )
    return SUPPORT.guess;
  if (roster.kind === 'numbered' && roster.isUnlikely) return SUPPORT.guess;
  // One word throughout, and twice in a row, is a tick in some language.
  const isOneWord = !others && new Set(columns.flatMap(({ values }) => values)).size === 1;
  if (isOneWord && columns.filter(({ cells }) => cells[0]).length > 1) return SUPPORT.guess;
  // "Rank: Kelp" and "Rank: Dunes" speak of choices too.
  const mayBeGrid = !others && !isSeries && columns.length > 1 && columns.every(({ isNumeric }) => isNumeric);
  // Under "Q3 [1]" and "Q3 [2]", the numbers may be choices, or the ranks of places that go by numbers.
  const mayBeForm = columns.every(
    ({ isNumeric, label, heading }) =>
      isNumeric && label !== heading && /^\d+$/.test(label) && !isChoiceHeading(heading),
  );
  return mayBeGrid || mayBeForm ? SUPPORT.likely : support;
}

function sourcesOf({ chosen, isSeries }: Choices, names: NameSet, { profile }: Supposition): FactSource[] {
  const { rules, columns } = profile;
  const given = rules.withRole('choice', 'ranking');
  const isAlone = chosen.length + given.length === 1;
  const holdsOrder = (column: Column) =>
    column.mentionsOf(names).showsOrder || mentionsRanks(column.label.replace(/choices?/i, ''));
  const sources = inGivenOrder(
    chosen.map(([{ index }, reason]) => ({ column: index, reason, isRanking: isAlone })),
    given.map((column) => ({
      column,
      reason: 'as given',
      isRanking: rules.given.get(column) === 'ranking' || (isAlone && holdsOrder(columns[column])),
    })),
  );
  if (chosen.length === 0) return sources;
  // Beside a series, "Last choice" still comes last.
  const standing = ({ column }: FactSource) => {
    const { label, place } = columns[column];
    return place >= 0 ? standingOf('') : Math.max(Number(isSeries), standingOf(label));
  };
  const hasUnheaded = sources.some(({ column }) => columns[column].label === '');
  return hasUnheaded ? sources : sources.toSorted((a, b) => standing(a) - standing(b));
}

function guessOf(run: readonly Column[], { roster }: Supposition): Candidate {
  const sources = run.map(({ index }) => ({
    column: index,
    reason: 'it draws on the same names as its neighbours',
  }));
  return { form: 'lists', roster, sources, scales: [], support: SUPPORT.guess, doubts: [] };
}

/** Neighbouring columns that draw on the same names, with none twice in a row. */
function runsAmong(columns: readonly Column[], isOpen: boolean): Column[][] {
  const runs: Column[][] = [];
  for (const [at, column] of columns.slice(0, 2 * LONGEST_RUN).entries()) {
    const run = runs.at(-1) ?? [];
    const seen = new Set(run.flatMap(({ values }) => values));
    // In a small table two neighbours may by chance share no name, so the next few count too.
    const isAlike =
      !isOpen ||
      column.cells.length < FEW_ROWS ||
      columns.slice(at, at + 3).some(({ values }) => values.some((text) => seen.has(text)));
    const isNew = (text: string, row: number) => text === '' || run.every(({ cells }) => cells[row] !== text);
    const isNext = run.at(-1)?.index === column.index - 1 && run[0].isNumeric === column.isNumeric;
    if (isNext && isAlike && nearlyAll(column.cells.map(isNew), Boolean)) run.push(column);
    else runs.push([column]);
  }
  return runs.filter(({ length }) => length > 1 && length <= LONGEST_RUN);
}
