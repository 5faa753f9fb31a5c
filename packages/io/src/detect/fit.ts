// How well a candidate fits the other side: the names that it mentions should be the names that the other side has.
import { NameSet } from '../input/name-set.js';
import { EMPTY } from '../input/pool.js';
import { groupsIn } from '../words/cells.js';
import { isPadding, parseNumber } from '../words/spelling.js';
import type { Candidate } from './candidate.js';
import { textsIn } from './profile.js';
import type { Roster } from './rosters.js';

/** All of these count different names, however often each stands. */
export interface Fit {
  readonly found: number;
  readonly missed: number;
  /** Rows whose own name is missing or repeats. */
  readonly faults: number;
  readonly score: number;
}

/** A candidate with its fit. */
export interface Fitted extends Candidate {
  readonly fit: Fit;
}

/** What counts against a candidate, where a name that is found counts 1 for it. The last two only decide between equals. */
const WEIGHT = {
  /** A little more than a find, so that of two otherwise equal readings the cleaner wins. */
  miss: 1.001,
  /** Its names are times, remarks or row numbers. */
  unlikelyNames: 0.5,
  /** Its names are among what it chooses, or among the other side's. */
  choosesItself: 0.25,
};

/** This many of a roster's names are looked for among its choices. */
const SAMPLED_NAMES = 100;
/** Of the texts that are no names, this many are looked at. More would say nothing new. */
const MOST_STRANGERS = 1000;

/** Where only this table says who the others are, `others` is undefined. Every text then fits, but for a fraction. */
export function fitOf(candidate: Candidate, others: NameSet | undefined): Fit {
  const { roster } = candidate;
  const mentioned = mentionsOf(candidate);
  const { found, missed } = others
    ? agreement(mentioned, others)
    : { found: 0, missed: fractionsIn(candidate) };
  const faults = faultsOf(roster, candidate.form === 'pairs');
  const doubts = (roster.isUnlikely ? WEIGHT.unlikelyNames : 0) + doubtOfNames(roster, mentioned, others);
  return { found, missed, faults, score: found - WEIGHT.miss * (missed + faults) - doubts };
}

/** No candidate under a roster scores more than this: it finds all of the other roster's names, and has the fewest faults. */
export function boundOnFit(roster: Roster, other: Roster): number {
  return other.names.size - WEIGHT.miss * faultsOf(roster, true);
}

export const bestOf = (candidates: readonly Fitted[]): Fitted =>
  candidates.reduce((a, b) => (b.fit.score > a.fit.score ? b : a));

/** What counts against a roster whose names are chosen, as they are when a column of choices is taken for the names. */
function doubtOfNames(
  { names, grid, header, nameColumn, kind }: Roster,
  mentioned: NameSet,
  others: NameSet | undefined,
): number {
  if (others === names) return 0;
  const words = names.keys
    .view()
    .subarray(0, SAMPLED_NAMES)
    .filter((key) => Number.isNaN(parseNumber(grid.reading.text(key))));
  const ownChoices = words.filter((key) => mentioned.hasKey(key)).length;
  // Both sides may have the same names, so this decides only between equals, unless the column is an odd one for names anyway.
  if (ownChoices > 0 && kind === 'column' && header < 0 && nameColumn > 0) return ownChoices;
  return ownChoices > 0 || words.some((key) => others?.hasKey(key)) ? WEIGHT.choosesItself : 0;
}

/** What it adds to a roster's score that a table of seats or a folder of files has the same names. */
export function scoreBeside(known: NameSet, { names }: Roster): number {
  const { found, missed } = agreement(known, names);
  return found - WEIGHT.miss * missed;
}

/** Two matrices each hold both sides in full, so a name that only one has must count the same however they are turned. */
export function scoreOfMatrices(left: Candidate, right: Candidate): number {
  if (left.form !== 'matrix' || right.form !== 'matrix') return 0;
  const unmentioned = ({ roster }: Candidate, other: Candidate) =>
    agreement(roster.names, mentionsOf(other)).missed;
  return -WEIGHT.miss * (unmentioned(left, right) + unmentioned(right, left));
}

const turnedTexts = new WeakMap<Roster, NameSet>();

/** The different texts that a candidate takes for choices. Some may be whole lists. */
export function mentionsOf({ roster, sources }: Candidate): NameSet {
  if (sources.some(({ option }) => option !== undefined)) {
    const options = new NameSet(roster.grid.reading);
    for (const { option } of sources) if (option !== undefined) options.add(option);
    return options;
  }
  const columns = sources.map(({ column }) => column);
  if (roster.kind !== 'sideways') return roster.profile.textsIn(columns);
  if (!turnedTexts.has(roster)) turnedTexts.set(roster, textsIn(roster.grid, roster.firstRow, columns));
  return turnedTexts.get(roster)!;
}

function agreement(texts: NameSet, names: NameSet): { found: number; missed: number } {
  const { reading } = texts;
  const [hidden, strangers] = [new NameSet(reading), new NameSet(reading)];
  let [found, looked] = [0, 0];
  for (const key of texts.keys.view()) {
    if (names.hasKey(key)) found++;
    else if (key !== EMPTY && looked++ < MOST_STRANGERS) {
      const text = reading.text(key);
      const parts = /[^\w ]/.test(text) || looked < 20 ? groupsIn(text, names.hasText).flat() : [text];
      for (const part of parts.some(names.hasText) ? parts : [text]) {
        if (!names.hasText(part) && !isPadding(part) && part !== '[]') strangers.addText(part);
        else if (names.hasText(part) && !texts.hasText(part)) hidden.addText(part);
      }
    }
  }
  return { found: found + hidden.size, missed: strangers.size };
}

/** Under words such as "Choice 1", even "1.2" is a name. A column that the user will be asked about does not count. */
function fractionsIn(candidate: Candidate): number {
  if (candidate.roster.profile.header.basis === 'words') return 0;
  const isDoubted = (index: number) => candidate.doubts.some(({ column }) => column.index === index);
  const texts = mentionsOf({
    ...candidate,
    sources: candidate.sources.filter(({ column }) => !isDoubted(column)),
  });
  const keys = texts.keys.view().subarray(0, MOST_STRANGERS);
  return keys.filter((key) => /^\d*\.\d*[1-9]\d*$|^\d*,\d+$/.test(texts.reading.text(key))).length;
}

/** A few repeats or gaps under a heading are faults to report, and no reason to go by another column. */
function faultsOf({ blanks, repeats, names, header, kind, isHeaded }: Roster, mayRepeat: boolean): number {
  const faults = blanks + (mayRepeat ? 0 : repeats);
  const isFew = isHeaded ? faults < names.size : 3 * faults <= names.size;
  return header >= 0 && kind === 'column' && isFew ? 0 : faults;
}
