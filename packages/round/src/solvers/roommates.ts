import type { MarketData } from '@rsm/io';
import {
  audit,
  type AuditOptions,
  explain,
  type Market,
  Matching,
  pin,
  type Probability,
  type RiskyEntry,
  settleTies,
} from '@rsm/matching';
import {
  compareRisks,
  inDrawnOrder,
  isIndependent,
  locate,
  messageOf,
  mirrored,
  pairsOf,
  promote,
  toDo,
  TWO_SIDED_TERMS,
} from '@rsm/matching/internal';
import { checkPairing, groupFromIndices, solveRoommates, stablePairings } from '@rsm/matching/roommates';
import type { Pair, PairList } from '../pairs.js';
import type { Kind } from './abilities.js';
import { NO_ERRORS, type Request, type Solved, Solver, type Unsolvable } from './solver.js';
import type { Clock } from '../clock.js';

export const ROOMMATES: Kind = {
  name: 'roommates',
  can: { prove: [], near: [], noise: [], doubts: [], lattice: ['near'], robustLattice: ['near'] },
  terms: {
    ...TWO_SIDED_TERMS,
    parties: ['left'],
    partners: 'left',
    rankers: 'left',
    result: 'pairing',
    pairHeadings: ['one', 'other'],
    its: 'their',
    // Whoever is single and still out of reach has left the reader off their list, so all get the same words.
    wasFull: 'could not be offered',
    captions: {
      ...TWO_SIDED_TERMS.captions,
      own: 'Robust pairing',
      leftOptimal: 'First stable pairing found',
    },
    comparedWith: ['leftOptimal'],
  },
};

/** The steps for going through the stable pairings, where no cut gives the safest. */
const LISTING_BUDGET = 1e7;

/** The safest of some pairings. It is proven if they were all there are, and no risk was an estimate. */
async function safestOf(
  pairings: Generator<Matching<string>, boolean>,
  riskOf: (pairing: Matching<string>) => Probability,
  clock: Clock,
) {
  clock.signal();
  let best: { pairing: Matching<string>; risk: Probability } | undefined;
  let isExact = true;
  for (;;) {
    const next = pairings.next();
    if (next.done) return { pairing: best!.pairing, proven: next.value && isExact };
    const risk = riskOf(next.value);
    isExact &&= risk.interval === undefined;
    if (!best || compareRisks(risk, best.risk) < 0) best = { pairing: next.value, risk };
    await clock.pause();
    if (clock.isLongOver) return { pairing: best.pairing, proven: false, cutShort: true };
  }
}

/** One group, whose members pair with each other. Its market has everyone on both sides. */
export class RoommateSolver extends Solver {
  readonly kind = ROOMMATES;
  override readonly movesFewest = true;

  check(matching: Matching<string>, options: AuditOptions) {
    if (!isIndependent(options.errors)) return checkPairing(matching, options);
    const verdict = checkPairing(matching, { ...options, errors: NO_ERRORS });
    return verdict.stable ? { ...verdict, ...audit(settleTies(matching), options) } : verdict;
  }

  override held(pairs: PairList): Pair[] {
    return mirrored(pairs);
  }

  override isShownIn({ left }: Market<string>) {
    return ([a, b]: readonly [string, string]) => left.indexOf(a) < left.indexOf(b);
  }

  override build(data: MarketData): Market<string> {
    return groupFromIndices(data.left, this.inputs.marketOptions);
  }

  async solve(market: Market<string>, { errors, near, effort = 1 }: Request): Promise<Solved | Unsolvable> {
    // Where pairings are equally good, or someone must be left out, the order of the people decides.
    const drawn = this.inputs.round.searchVersion === 1 ? market : inDrawnOrder(market);
    const inMarket = (pairing: Matching<string>) => Matching.from(market, pairing.pairs());
    const result = await solveRoommates(drawn, {
      errors: isIndependent(errors) ? NO_ERRORS : errors,
      near,
      timeLimit: this.inputs.clock.timeLimit,
    });
    if (result.exists && isIndependent(errors)) {
      const riskOf = (pairing: Matching<string>) =>
        audit(inMarket(pairing), { errors, top: 0 }).breakProbability;
      const first = riskOf(result.pairing);
      // An earlier pairing comes before the risk.
      const best = near
        ? { pairing: result.pairing, proven: false }
        : await safestOf(this.matchings(drawn, effort * LISTING_BUDGET), riskOf, this.inputs.clock);
      return {
        matching: inMarket(best.pairing),
        figures: {
          proven: best.proven,
          ...('cutShort' in best && { cutShort: true }),
          baselines: { leftOptimal: first, rightOptimal: first },
        },
        messages: result.messages,
      };
    }
    if (result.exists) {
      const { pairing, proven, lowerBound, baseline, messages } = result;
      return {
        matching: inMarket(pairing),
        figures: { proven, lowerBound, baselines: { leftOptimal: baseline, rightOptimal: baseline } },
        messages,
      };
    }
    const { oddRings, largest, leftOut } = result;
    const why = [
      `This group has no stable pairing${market.hasTies ? ' with ties broken this way. Another lottery may have one' : ''}.`,
      `It holds ${oddRings.length === 1 ? 'a ring' : 'rings'} of an odd number of people, who each prefer the next in the ring to the one before:`,
      ...oddRings.slice(0, 20).map((ring) => `  ${[...ring, ring[0]].join(' → ')}`),
      'However a ring is paired, one member is left over. That member and the one before would both rather be together.',
      `Without one from each ring (${leftOut.join(', ')}), the others can be paired stably. No stable pairing of some of the group is larger.`,
    ];
    const remedies = market.hasTies ? [toDo('Draw another lottery', { needs: { seed: 'N' } })] : [];
    return {
      why: messageOf('odd-rings', undefined, why.join('\n'), { values: leftOut, remedies }),
      facts: { exists: false, oddRings, leftOut, largest: pairsOf(inMarket(largest)) },
    };
  }

  override keeping(market: Market<string>, published: PairList, isAsReleased: boolean): Market<string> {
    return isAsReleased ? market : super.keeping(market, published, isAsReleased);
  }

  /** Two who put each other first stay together under either rule. The single ones pair up as far as that can be stable. */
  override async fillVacancies(market: Market<string>, earlier: PairList): Promise<Matching<string>> {
    const hasSeat = (person: number) => market.left.capacities[person] > 0;
    const kept = earlier.filter((pair) => {
      const found = locate(market, pair);
      return found && hasSeat(found.l) && hasSeat(found.r);
    });
    const result = await solveRoommates(inDrawnOrder(pin(market, kept)), { errors: NO_ERRORS });
    return Matching.from(market, [...kept, ...(result.exists ? result.pairing : result.largest).pairs()]);
  }

  explain(matching: Matching<string>, _: unknown, name: string) {
    return { ...explain(matching, 'left', name), bestStable: undefined, worstStable: undefined };
  }

  override async mend(
    matching: Matching<string>,
    { agent, suitor, partner }: RiskyEntry<string>,
  ): Promise<Matching<string> | undefined> {
    const market = promote(settleTies(matching).market.reordered({}), 'left', agent, suitor, partner);
    const result = await solveRoommates(market, { errors: NO_ERRORS, near: matching.pairs() });
    return result.exists ? result.pairing : undefined;
  }

  override *matchings(market: Market<string>, budget: number): Generator<Matching<string>, boolean> {
    for (const pairing of stablePairings(market)) {
      yield pairing;
      if ((budget -= 200 * market.left.size + 2000) < 0) return false;
    }
    return true;
  }
}
