// The search for the pair of rosters under which two tables fit best. Each table may have a dozen rosters, and to fit one pair
// takes a pass over the cells. So the pairs are tried in the order of an upper bound on their scores, and those that cannot come
// near the best so far are passed over: branch and bound.
import type { NameSet } from '../input/name-set.js';
import type { Layout } from '../input/options.js';
import { bestOf, boundOnFit, type Fitted, scoreBeside, scoreOfMatrices } from './fit.js';
import type { Roster } from './rosters.js';
import type { TableCandidates } from './table-candidates.js';

/** For each table its candidates under one roster, and how well the best of those fit. */
export interface Pairing {
  readonly sides: readonly (readonly Fitted[])[];
  readonly score: number;
}

type Layouts = readonly (Layout | undefined)[];

/** A roster, with what the other files of its side add to it. */
interface Side {
  readonly table: TableCandidates;
  readonly layout: Layout | undefined;
  readonly roster: Roster;
  readonly names: NameSet;
  readonly score: number;
}

/** A roster of each table, before either is fitted. No pairing of them scores more than `bound`. */
interface Trial {
  readonly sides: readonly [Side, Side];
  readonly bound: number;
}

/** Every pairing whose score is within `margin` of the best, and perhaps some more, in the order of their rosters. */
export function bestPairings(
  tables: readonly TableCandidates[],
  known: readonly NameSet[],
  layouts: Layouts,
  margin: number,
): Pairing[] {
  const trials = trialsOf(tables, known, layouts);
  const found = new Map<Trial, Pairing>();
  let best = -Infinity;
  for (const trial of byBound(trials)) {
    const pairing = fitted(trial, best - margin);
    if (!pairing) continue;
    found.set(trial, pairing);
    best = Math.max(best, pairing.score);
  }
  return trials.flatMap((trial) => found.get(trial) ?? []);
}

/** Whether any pairing passes a test, however badly it fits. */
export function somePairing(
  tables: readonly TableCandidates[],
  known: readonly NameSet[],
  layouts: Layouts,
  test: (pairing: Pairing) => boolean,
): boolean {
  return byBound(trialsOf(tables, known, layouts)).some((trial) => {
    const pairing = fitted(trial, -Infinity);
    return pairing !== undefined && test(pairing);
  });
}

const byBound = (trials: readonly Trial[]) => trials.toSorted((a, b) => b.bound - a.bound);

function trialsOf(tables: readonly TableCandidates[], known: readonly NameSet[], layouts: Layouts): Trial[] {
  const [lefts, rights] = tables.map((table, at) =>
    table.rosters.map((roster) => ({
      table,
      layout: layouts[at],
      roster,
      // A table with a row for each choice has none for an agent that ranks nobody, so the seats may name more.
      names: roster.names.with(known[at]),
      score: scoreBeside(known[at], roster),
    })),
  );
  return lefts.flatMap((left) =>
    rights.map((right): Trial => {
      const fits = boundOnFit(left.roster, right.roster) + boundOnFit(right.roster, left.roster);
      return { sides: [left, right], bound: fits + left.score + right.score };
    }),
  );
}

/** Undefined if a table has no candidate, or once it is clear that the score is below `least`. */
function fitted(trial: Trial, least: number): Pairing | undefined {
  const sides: Fitted[][] = [];
  let { bound } = trial;
  for (const [at, { table, layout, roster }] of trial.sides.entries()) {
    if (bound < least) return undefined;
    const other = trial.sides[1 - at];
    const candidates = table.under(roster, other.names, layout, other.roster.names);
    if (candidates.length === 0) return undefined;
    bound -= boundOnFit(roster, other.roster) - bestOf(candidates).fit.score;
    sides.push(candidates);
  }
  const [left, right] = sides.map(bestOf);
  return { sides, score: bound + scoreOfMatrices(left, right) };
}
