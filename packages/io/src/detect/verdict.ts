// The one place that accepts a candidate, or finds that the user must be asked. It reads no cell twice, and says nothing.
import { columnsOf, type Doubt, factsOf, SUPPORT } from './candidate.js';
import type { Fitted } from './fit.js';
import { previewOf } from './preview.js';
import type { Roster } from './rosters.js';

/** The readings of a table that remain, the likeliest first. With one, that is accepted. With none, nothing fits. */
export interface Verdict {
  readonly remaining: readonly Fitted[];
  /** Whether the first may be taken unasked. Its numbers may still be ranks or scores. */
  readonly isSure: boolean;
  /** Where the readings are only guesses, the columns to ask about one by one, in case none of them is right. */
  readonly doubts: readonly Doubt[];
}

/** Two readings agree if they do for this many agents. */
const COMPARED_AGENTS = 100;
/** With fewer agents than this, they must agree under the likelier meaning of the numbers. */
const AGENTS_TO_AGREE = 8;
/** Where only this table gives the names, a first row that is unlike this many rows below it is taken for a header. */
const ROWS_TO_ASSUME_HEADER = 4;

/**
 * `candidates` are those whose rosters fit the other side equally well, in the order of their rosters. `isOpen` says that
 * only this table gives the other side's names.
 */
export function verdictOn(candidates: readonly Fitted[], isOpen: boolean): Verdict {
  const byFrame = new Map<string, Fitted[]>();
  for (const candidate of withFirstRosters(candidates)) {
    const frame = frameOf(candidate.roster);
    byFrame.set(frame, [...(byFrame.get(frame) ?? []), candidate]);
  }
  const all = [...byFrame.values()].map(within);
  const withLists = all.filter(({ remaining }) => remaining[0].sources.length > 0);
  const serious = withLists.some(({ isSure }) => isSure)
    ? withLists.filter((one) => !one.remaining.every(isFarFetched))
    : withLists;
  const verdicts = serious.length > 0 ? serious : all.slice(0, 1);
  if (verdicts.length === 1) return verdicts[0];

  const [first] = verdicts;
  if (first?.isSure && verdicts.slice(1).every((other) => isOnlyWithoutHeader(first, other, isOpen)))
    return first;
  return {
    remaining: verdicts.flatMap(({ remaining }) => remaining),
    isSure: false,
    doubts: first?.doubts ?? [],
  };
}

/** Nearly any small table of numbers could be pairs, or have rows that go by their numbers. */
const isFarFetched = ({ support, form, roster }: Fitted) =>
  support === SUPPORT.guess && (form === 'pairs' || roster.kind === 'numbered');

/** What two candidates must share for their columns to be compared: which way the table runs, and where its data begins. */
const frameOf = ({ kind, firstRow }: Roster) => `${kind} ${firstRow}`;

/**
 * Of several columns that would do equally well for the names, the likeliest is taken. Another can be right in a table with a
 * row for each choice, or if the likeliest belongs to the lists.
 */
function withFirstRosters(candidates: readonly Fitted[]): Fitted[] {
  const firstRosters = new Map<string, Roster>();
  const firstUnder = (key: string, roster: Roster) =>
    firstRosters.get(key) ?? firstRosters.set(key, roster).get(key)!;
  return candidates.filter((one) => {
    const { roster, form, sources, support } = one;
    const frame = frameOf(roster);
    const likeliest = firstUnder(frame, roster);
    if (form === 'pairs')
      return firstUnder(`${frame} ${support < SUPPORT.given && sources[0].column}`, roster) === roster;
    const isInLists = !likeliest.isHeaded && columnsOf(one).has(likeliest.nameColumn) && sources.length > 1;
    return (
      (roster === likeliest || isInLists) &&
      firstUnder(`${frame} ${form} ${sources.length > 0}`, roster) === roster
    );
  });
}

/** Whether another verdict differs only in taking a row that names nobody for data. That is then a header, with a warning. */
function isOnlyWithoutHeader(
  { remaining: [headed] }: Verdict,
  { remaining: [other] }: Verdict,
  isOpen: boolean,
): boolean {
  const { profile } = headed.roster;
  const isAssumed =
    profile.header.basis === 'assumed' && headed.roster.header >= 0 && other.roster.kind === 'column';
  const isUnlikeRest =
    profile.rows.length >= ROWS_TO_ASSUME_HEADER &&
    headed.sources.some(({ column }) => profile.columns[column].repeats);
  return isAssumed && (!isOpen || isUnlikeRest);
}

/** The verdict among candidates of one frame. */
function within(candidates: readonly Fitted[]): Verdict {
  const withLists = candidates.filter(({ sources }) => sources.length > 0);
  if (withLists.length === 0) return { remaining: candidates.slice(0, 1), isSure: true, doubts: [] };
  const running = withoutCopies(
    withLists.filter((one) => !withLists.some((other) => isBeatenBy(one, other))),
  );

  // Numbers that surely order the choices outweigh the order of the columns.
  const kept = running.filter(
    (one) => !running.some((other) => isSurelyOrdered(other) && addsTo(other, one)),
  );
  const supportOf = (one: Fitted) =>
    Math.max(
      one.support,
      ...running.filter((other) => isSurelyOrdered(one) && addsTo(one, other)).map(({ support }) => support),
    );
  const best = Math.max(...kept.map(supportOf));
  const winners = kept.filter((one) => supportOf(one) === best);
  const [winner] = winners;
  const challengers = kept.filter((one) => !winners.includes(one) && challenges(one, winner, best));
  const isSure = best > SUPPORT.guess && winners.length + challengers.length === 1;
  const isGuessedRun = best === SUPPORT.guess && kept.every(({ form }) => form === 'lists');
  const doubts = isGuessedRun ? (candidates.find(({ form }) => form === 'lists')?.doubts ?? []) : [];
  return { remaining: [...winners, ...challengers], isSure, doubts };
}

function overlap(a: Fitted, b: Fitted): boolean {
  const columns = columnsOf(a);
  return [...columnsOf(b)].some((column) => columns.has(column));
}

/** Whether `wide` reads all of `narrow`'s choices, and further columns too. */
function addsTo(wide: Fitted, narrow: Fitted): boolean {
  const [all, some] = [columnsOf(wide), columnsOf(narrow)];
  return narrow.form === 'lists' && all.size > some.size && [...some].every((column) => all.has(column));
}

const isSurelyOrdered = ({ form, scales, support }: Fitted) =>
  (form === 'beside' || form === 'pairs') && scales.length === 1 && support > SUPPORT.guess;

/** Whether the names rule a candidate out, given another. */
function isBeatenBy(one: Fitted, other: Fitted): boolean {
  if (other.fit.score <= one.fit.score || (isFarFetched(other) && other.roster !== one.roster)) return false;
  const isUnfit = one.fit.missed > one.fit.found || one.fit.faults > other.fit.faults;
  const isSameColumns = overlap(one, other) && columnsOf(one).size === columnsOf(other).size;
  return (
    isUnfit ||
    (overlap(one, other) && (other.support >= one.support || (isSameColumns && one.fit.missed > 0)))
  );
}

/** Of candidates that read the same facts, the best supported is kept. So is a sure pattern, where a matrix would keep its words in the names. */
function withoutCopies(candidates: readonly Fitted[]): Fitted[] {
  const byFacts = new Map<string, Fitted>();
  for (const one of candidates) {
    const facts = factsOf(one);
    if ((byFacts.get(facts)?.support ?? -1) < one.support) byFacts.set(facts, one);
  }
  const distinct = [...byFacts.values()];
  const filledIn = ({ roster, sources }: Fitted) =>
    sources.filter(({ column }) => !roster.profile.columns[column].isEmpty).length;
  const isSharperThan = (grid: Fitted, matrix: Fitted) =>
    grid.form === 'grid' &&
    matrix.form === 'matrix' &&
    grid.support >= Math.max(SUPPORT.clear, matrix.support) &&
    filledIn(grid) === filledIn(matrix) &&
    overlap(grid, matrix);
  return distinct.filter((one) => !distinct.some((other) => isSharperThan(other, one)));
}

/** Whether a less supported candidate must be offered beside the winner. */
function challenges(one: Fitted, winner: Fitted, support: number): boolean {
  if (isFarFetched(one) && columnsOf(winner).has(one.roster.nameColumn)) return false;
  if (addsTo(one, winner)) return !agree(one, winner);
  if (one.form === 'beside' && winner.form === 'lists' && overlap(one, winner)) return true;
  // A question about the numbers comes anyway, and should hold every answer that could be right.
  if (winner.scales.length > 1)
    return support <= SUPPORT.likely || (overlap(one, winner) && one.form === 'lists');
  const hasWordsInHeadings =
    one.form === 'grid' && /\D/.test(one.roster.grid.reading.text(one.sources[0].option!));
  return support === SUPPORT.likely && (!overlap(one, winner) || hasWordsInHeadings);
}

/** Whether some meaning of the numbers leaves the choices in the order in which they stand. */
function agree(numbered: Fitted, plain: Fitted): boolean {
  const orderOf = (one: Fitted, scale?: Fitted['scales'][0]) =>
    previewOf(one, scale, COMPARED_AGENTS).flatMap(({ name, ties }) => [name, ...ties.flat()]);
  const order = orderOf(plain);
  // In a few rows, ranks may run backwards by chance.
  const isFew = numbered.roster.names.size < AGENTS_TO_AGREE;
  return numbered.scales.slice(0, isFew ? 1 : undefined).some((scale) => {
    const other = orderOf(numbered, scale);
    return other.length === order.length && other.every((name, i) => name === order[i]);
  });
}
