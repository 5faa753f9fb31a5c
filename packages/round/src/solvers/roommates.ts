import type { MarketData } from '@rsm/io';
import { explain, type Market, Matching, type RiskyEntry, settleTies } from '@rsm/matching';
import {
  inDrawnOrder,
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

export const ROOMMATES: Kind = {
  name: 'roommates',
  can: { prove: [], near: [], lattice: ['near'], robustLattice: ['near'] },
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

/** One group, whose members pair with each other. Its market has everyone on both sides. */
export class RoommateSolver extends Solver {
  readonly kind = ROOMMATES;
  readonly check = checkPairing;

  override held(pairs: PairList): Pair[] {
    return mirrored(pairs);
  }

  override isShownIn({ left }: Market<string>) {
    return ([a, b]: readonly [string, string]) => left.indexOf(a) < left.indexOf(b);
  }

  override build(data: MarketData): Market<string> {
    return groupFromIndices(data.left, this.inputs.marketOptions);
  }

  async solve(market: Market<string>, { errors, near }: Request): Promise<Solved | Unsolvable> {
    // Where pairings are equally good, or someone must be left out, the order of the people decides.
    const drawn = this.inputs.round.searchVersion === 1 ? market : inDrawnOrder(market);
    const inMarket = (pairing: Matching<string>) => Matching.from(market, pairing.pairs());
    const result = await solveRoommates(drawn, { errors, near, timeLimit: this.inputs.clock.timeLimit });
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
