import type { ElementSet } from '@rsm/poset';
import {
  type AuditOptions,
  check,
  type ErrorModel,
  type Probability,
  type RobustOptions,
  RobustSolution,
  type SearchLimits,
  type Stable,
  type Unstable,
  type WithErrorKind,
} from '@rsm/robust';
import { checkedOptions, isIndependent, Pace, probability, unstable, warningsOf } from '@rsm/robust/internal';
import { type Market, type Matching, type Message, type Name, RsmError } from '@rsm/stable';
import { mirrored, requireKind, requireMatching, warned } from '@rsm/stable/internal';
import { dualsOf, earlierOfEach, type Paired, pairingOf, type Unpairable } from './duals.js';

/** Options for {@link solveRoommates}. */
export interface RoommateOptions extends SearchLimits, Pick<RobustOptions, 'onProgress'> {
  /** A built-in model or listed shifts. The default is `{ kind: 'swaps' }`. */
  readonly errors?: ErrorModel;
  /** An earlier pairing, which need no longer be valid. Keeping most of its pairs comes before the risk. */
  readonly near?: readonly (readonly [Name, Name])[];
}

/** A robust pairing. */
export interface RobustPairing<N extends Name = Name> extends Paired<N> {
  readonly breakProbability: Probability;
  /** False only if the time ran out, or the MIP solver's answer failed its checks. */
  readonly proven: boolean;
  /** No stable pairing that keeps as many earlier pairs breaks less often. */
  readonly lowerBound: Probability;
  /** The chance of a break for the pairing that {@link stablePairing} gives. */
  readonly baseline: Probability;
  readonly warnings: string[];
  /** The warnings as data. */
  readonly messages: Message[];
}

/**
 * The stable pairing least likely to break. The double's minimum cut, with the errors on both sides, is a lower bound,
 * and mostly meets it. Only otherwise does this load the MIP solver, for a problem that is NP-hard.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty error model; `RSM_UNSUPPORTED` for scenarios or one side's errors.
 * @example
 * ```js
 * import { createGroup, solveRoommates } from '@rsm/roommates';
 *
 * const group = createGroup({ preferences: { Ana: ['Ben', 'Cy'], Ben: ['Ana', 'Cy'], Cy: ['Ana', 'Ben'] } });
 * (await solveRoommates(group)).breakProbability.exact; // => '2/3'
 * ```
 */
export async function solveRoommates<N extends Name>(
  group: Market<N>,
  options: RoommateOptions | WithErrorKind<RoommateOptions> = {},
): Promise<RobustPairing<N> | Unpairable<N>> {
  requireKind(group, 'group');
  const solver = { name: 'solveRoommates', honours: ['roommates', 'prove'] } as const;
  const { options: checked, ignored } = checkedOptions<RoommateOptions>(solver, group, options);
  const { errors = { kind: 'swaps' }, near = [], onProgress } = checked;
  const pace = new Pace(checked);
  const [own, far] = [onSide(errors, 'left'), onSide(errors, 'right')];
  const both =
    own.kind === 'listed' && far.kind === 'listed'
      ? { ...own, entries: [...own.entries, ...far.entries] }
      : errors;
  const earlier = mirrored(near);
  const solution = new RobustSolution(group, { errors: both, near: options.near && earlier, onProgress });
  const { rotations, network } = solution;
  const duals = dualsOf(rotations);
  const first = pairingOf(rotations, duals);
  if (!first.exists) return first;

  const [bound, baseline] = [
    solution.breakProbability(solution.best()),
    solution.breakProbability(first.pairing),
  ];
  let best = { closed: symmetricMember(solution, duals), proven: true, lowerBound: bound };
  if (!best.closed) {
    onProgress?.('mip');
    const { byProgram } = await import('./program.js');
    const { closed, proven, least } = await byProgram(
      solution,
      duals,
      earlierOfEach(duals),
      earlier,
      pace.deadline,
    );
    best = {
      closed,
      proven,
      lowerBound: probability(
        Math.max(least, options.near ? 0 : Math.round(bound.value * network.total)),
        network,
      ),
    };
  }
  const pairing = rotations.matchingAt(best.closed!);
  const breakProbability = solution.breakProbability(pairing);
  const { proven, lowerBound } = best;
  return {
    exists: true,
    pairing,
    breakProbability,
    proven,
    lowerBound: proven ? breakProbability : lowerBound,
    baseline,
    ...warned([...warningsOf(group, network), ...ignored]),
  };
}

/** The minimum cuts are their own mirror image too, so the earlier of each dual pair of groups is one, unless a group is its own dual. */
function symmetricMember(solution: RobustSolution, duals: Int32Array): ElementSet | undefined {
  const structure = solution.lattice().structure!;
  const place = new Int32Array(duals.length);
  structure.poset
    .linearExtension()
    .forEach((group, at) => structure.groups[group].forEach((rotation) => (place[rotation] = at)));
  const closed = structure.expand(
    Uint8Array.from(structure.groups, ([rotation]) => +(place[rotation] < place[duals[rotation]])),
  );
  return duals.every((dual, rotation) => closed[rotation] !== closed[dual]) ? closed : undefined;
}

/**
 * Judges a pairing by the lists as given, and audits it if it is stable. Each blocking pair appears once. O(E).
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty error model; `RSM_UNSUPPORTED` for scenarios or one side's errors.
 * @example
 * ```js
 * import { checkPairing, createGroup, pairingFrom } from '@rsm/roommates';
 *
 * const group = createGroup({ preferences: { Ana: ['Ben', 'Cy'], Ben: ['Ana', 'Cy'], Cy: ['Ana', 'Ben'] } });
 * checkPairing(pairingFrom(group, [['Ana', 'Cy']])).blockingPairs; // => [['Ana', 'Ben']]
 * ```
 */
export function checkPairing<N extends Name>(
  pairing: Matching<N>,
  { errors = { kind: 'swaps' }, top }: AuditOptions = {},
): Stable<N> | Unstable<N> {
  requireMatching(pairing);
  requireKind(pairing.market, 'group');
  const verdict = check(pairing, { errors: onSide(errors, 'left'), top });
  const { left } = pairing.market;
  return verdict.stable
    ? verdict
    : unstable(
        pairing,
        verdict.blockingPairs.filter(([a, b]) => left.indexOf(a) < left.indexOf(b)),
        top,
      );
}

/** An error in a person's list breaks a pairing exactly if, on one side of the double alone, it breaks the matching. */
function onSide(errors: ErrorModel, side: 'left' | 'right'): ErrorModel {
  const refuse = (what: string) =>
    new RsmError(
      `${what} cannot be combined with roommates, who have no sides. Remove that.`,
      'RSM_UNSUPPORTED',
    );
  if (isIndependent(errors))
    throw new RsmError(
      'A pairing is chosen and checked against one error at a time. For independent errors, give it to `audit`.',
      'RSM_UNSUPPORTED',
    );
  if (errors?.kind !== 'listed') {
    if (errors?.side) throw refuse("One side's errors");
    return { ...errors, side };
  }
  if (errors.entries?.some((entry) => entry?.left ?? entry?.right)) throw refuse('Scenarios');
  return {
    kind: 'listed',
    entries: errors.entries?.map((entry) => (entry?.agent === undefined ? entry : { ...entry, side })),
  };
}
