import { closedSets, type ElementSet } from '@rsm/poset';
import { type Matching, MatchingLattice, Rotations } from '@rsm/stable';
import { type RotationFacts, rotationFacts } from '@rsm/stable/internal';
import type { ErrorModel } from '../errors/error-model.js';
import { audit } from './audit.js';

/** Past these, a {@link Structure} holds only counts. */
export const MAX_DRAWN_ROTATIONS = 1000;
export const MAX_DRAWN_MATCHINGS = 40;

/** A report should not wait long for a count. */
const COUNT_BUDGET = 10_000_000;

/** How many matchings there are, as decimal digits. If it is not exact, it is a lower bound. */
export interface Count {
  readonly count: string;
  readonly exact: boolean;
}

/** Where a matching lies among the stable ones, as plain data. */
export interface Structure {
  /** How many rotations there are, and how many the matching applies. */
  readonly rotations: number;
  readonly applied: number;
  readonly stable: Count;
  /** The robust matchings, if they form a lattice, and how many rotations they apply always and never. */
  readonly robust?: Count & { readonly always: number; readonly never: number };
  /** Up to 1,000 rotations, and 1 for each that the matching applies. */
  readonly diagram?: { readonly rotations: RotationFacts[]; readonly applied: number[] };
  /** Up to 40 stable matchings: each one's chance of a break, the steps of one rotation, and the chosen one. */
  readonly lattice?: {
    readonly chances: number[];
    readonly steps: [number, number][];
    readonly chosen: number;
  };
}

/** The matching must be stable under its market's strict lists. */
export function structureOf(matching: Matching, errors: ErrorModel, robust?: MatchingLattice): Structure {
  const rotations = robust?.rotations ?? new Rotations(matching.market);
  const all = MatchingLattice.all(rotations);
  const chosen = rotations.closedSetOf(matching)!;
  const countOf = (lattice: MatchingLattice): Count => {
    const { count, exact } = lattice.count({ budget: COUNT_BUDGET });
    return { count: String(count), exact };
  };
  const stable = countOf(all);
  return {
    rotations: rotations.count,
    applied: chosen.reduce((sum, flag) => sum + flag, 0),
    stable,
    robust: robust?.structure && {
      ...countOf(robust),
      always: robust.structure.forced.length,
      never: robust.structure.forbidden.length,
    },
    diagram:
      rotations.count <= MAX_DRAWN_ROTATIONS
        ? { rotations: rotationFacts(robust ?? all), applied: [...chosen] }
        : undefined,
    lattice:
      stable.exact && Number(stable.count) <= MAX_DRAWN_MATCHINGS
        ? wholeLattice(rotations, errors, chosen)
        : undefined,
  };
}

function wholeLattice(rotations: Rotations, errors: ErrorModel, chosen: ElementSet): Structure['lattice'] {
  const sets = [...closedSets(rotations.poset)];
  const indexOf = new Map(sets.map((set, i) => [set.join(''), i]));
  return {
    chances: sets.map((set) => audit(rotations.matchingAt(set), { errors, top: 0 }).breakProbability.value),
    steps: sets.flatMap((set, i) =>
      [...set.keys()].flatMap((rotation): [number, number][] => {
        const next = set[rotation] ? undefined : indexOf.get(set.with(rotation, 1).join(''));
        return next === undefined ? [] : [[i, next]];
      }),
    ),
    chosen: indexOf.get(chosen.join(''))!,
  };
}
