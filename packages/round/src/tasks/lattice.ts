import {
  brokenLattice,
  type Matching,
  MatchingLattice,
  Rotations,
  RsmError,
  seededRandom,
  type SideName,
} from '@rsm/matching';
import { type Pairs, pairsOf, type RotationFacts, rotationFacts, toDo } from '@rsm/matching/internal';
import type { RoundFacts } from '../outcome.js';
import type { Run } from '../run.js';
import { cutOf } from './proofs.js';

export interface LatticeRequest {
  /** Only the robust matchings. */
  readonly robust?: boolean;
  /** Only those that the one upward shift in this errors file breaks. */
  readonly brokenBy?: string;
  readonly list?: number;
  readonly sample?: number;
  readonly sampleSeed?: number;
  readonly budget?: number;
  /** False for a diagram alone: the count is then a mere lower bound. */
  readonly count?: boolean;
}

/** Some of a market's stable matchings, as plain data. */
export interface Listing extends RoundFacts {
  /** Decimal digits. */
  readonly count: string;
  readonly countIsExact: boolean;
  readonly rotations: RotationFacts[];
  /** The lattice's own poset. Groups and rotations count from 1. */
  readonly groups: { id: number; rotations: number[]; after: number[] }[];
  readonly extremes?: Record<SideName, [string, string][]>;
  readonly matchings?: Pairs<string>[];
  readonly samples?: Pairs<string>[];
}

/** The most pairs that are listed, and the most that are sampled. */
const MAX_PAIRS = 5_000_000;

const MORE_BUDGET = toDo('Go further', { needs: { budget: 'N' } });

export async function listMatchings(run: Run, request: LatticeRequest): Promise<Listing> {
  const { inputs } = run;
  run.require(request.robust ? 'robustLattice' : request.brokenBy ? 'brokenLattice' : 'lattice');
  if (run.solver.matchings) return listOneByOne(run, request);
  const lattice = await latticeOf(run, request);
  const whole = (matching: Matching<string> | undefined) => matching && run.rules.joined(matching);
  inputs.options.onProgress?.('Counting');
  const { count, exact, sample } = lattice.count({ budget: request.count === false ? 0 : request.budget });
  if (!exact && request.count !== false) {
    inputs.warn(
      'out-of-budget',
      'Counting ran out of budget, so the count is a lower bound and there are no samples.',
      { remedies: [MORE_BUDGET] },
    );
  }
  const listing = lattice[Symbol.iterator]();
  const random = seededRandom(request.sampleSeed ?? inputs.round.seed ?? 0);
  return {
    count: String(count),
    countIsExact: exact,
    rotations: rotationFacts(lattice),
    groups: groupsOf(lattice),
    extremes: lattice.structure && {
      left: whole(lattice.best('left'))!.pairs(),
      right: whole(lattice.best('right'))!.pairs(),
    },
    matchings: take(request.list, () => whole(listing.next().value ?? undefined)),
    samples: take(request.sample, () => (exact && count > 0n ? whole(sample(random)) : undefined)),
    ...run.facts(),
  };
}

/** For the kinds of market that have no lattice of rotations. */
function listOneByOne(run: Run, { robust, list, sample, sampleSeed, budget = 2e8 }: LatticeRequest): Listing {
  const { solver, rules, inputs, errors } = run;

  const random = seededRandom(sampleSeed ?? inputs.round.seed ?? 0);
  let [count, least, first, samples]: [number, number, Matching<string>[], Matching<string>[]] = [
    0,
    Infinity,
    [],
    [],
  ];
  const all = solver.matchings!(run.market, budget);
  let next = all.next();
  for (; !next.done; next = all.next()) {
    const verdict = robust ? solver.check(next.value, { errors, top: 0 }) : undefined;
    const risk = verdict?.stable ? verdict.breakProbability.value : 0;
    if (risk > least) continue;
    if (risk < least) [count, least, first, samples] = [0, risk, [], []];
    if (++count <= (list ?? 0)) first.push(next.value);
    for (let i = 0; i < Math.min(sample ?? 0, MAX_PAIRS / 10); i++)
      if (random() * count < 1) samples[i] = next.value;
  }
  if (!next.value)
    inputs.warn(
      'out-of-budget',
      `Listing ran out of budget, so there are no samples, and ${robust ? 'these are only the safest so far' : 'the count is a lower bound'}.`,
      { remedies: [MORE_BUDGET] },
    );
  const from = (some: Matching<string>[]) => {
    const rest = some.values();
    return () => {
      const { value } = rest.next();
      return value && rules.joined(value);
    };
  };
  const [matchings, drawn] = [take(list, from(first)), take(sample, from(next.value ? samples : []))];
  return {
    count: String(count),
    countIsExact: next.value,
    rotations: [],
    groups: [],
    matchings,
    samples: drawn,
    ...run.facts(),
  };
}

async function latticeOf(run: Run, { robust, brokenBy }: LatticeRequest): Promise<MatchingLattice<string>> {
  const { market, inputs } = run;
  if (robust) {
    const solution = cutOf(run, 'robustLattice');
    if (solution.network.rounded) inputs.note(solution.result().messages);
    return solution.lattice();
  }
  const broken =
    brokenBy === undefined
      ? undefined
      : await inputs.listedErrors(await inputs.outside(brokenBy), { left: market, right: market });
  const rotations = new Rotations(market);
  return broken ? brokenLattice(rotations, broken.entries) : MatchingLattice.all(rotations);
}

function take(
  limit: number | undefined,
  next: () => Matching<string> | undefined,
): Pairs<string>[] | undefined {
  if (limit === undefined) return undefined;
  const taken: Matching<string>[] = [];
  for (let matching; taken.length < limit && (matching = next());) {
    if (taken.push(matching) * (matching.size + 10) <= MAX_PAIRS) continue;
    throw new RsmError(
      `That is past the limit of about 5,000,000 printed pairs. Ask for fewer than ${taken.length} matchings.`,
      'RSM_TOO_LARGE',
    );
  }
  return taken.map(pairsOf);
}

function groupsOf({ structure }: MatchingLattice): Listing['groups'] {
  const groups =
    structure?.groups.map((group, i) => ({
      id: i + 1,
      rotations: group.map((rotation) => rotation + 1),
      after: [] as number[],
    })) ?? [];
  const order = structure?.poset.hasse();
  order?.from.forEach((earlier, e) => groups[order.to[e]].after.push(earlier + 1));
  return groups;
}
