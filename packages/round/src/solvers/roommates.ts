import type { MarketData } from '@rsm/io';
import { explain, type Market, type Matching, type RiskyEntry, RsmError, settleTies } from '@rsm/matching';
import { pairsOf, promote } from '@rsm/matching/internal';
import { checkPairing, groupFromIndices, solveRoommates, stablePairings } from '@rsm/matching/roommates';
import type { Inputs } from '../inputs.js';
import { NO_ERRORS, type Request, type Solved, type Solver, type Unsolvable } from './solver.js';

/** One group, whose members pair with each other. */
export class RoommateSolver implements Solver {
  readonly kind = 'roommates';
  readonly check = checkPairing;

  constructor(private readonly inputs: Inputs) {
    const { ties, prefer = 'left' } = inputs.round;
    const unfit = ties === 'keep' ? '--ties keep' : prefer !== 'left' && `--prefer ${prefer}`;
    if (unfit)
      throw new RsmError(`${unfit} cannot be combined with roommates. Remove it.`, 'RSM_UNSUPPORTED');
  }

  build(data: MarketData): Market<string> {
    return groupFromIndices(data.left, this.inputs.marketOptions);
  }

  async solve(market: Market<string>, { errors, near }: Request): Promise<Solved | Unsolvable> {
    const result = await solveRoommates(market, { errors, near, timeLimit: this.inputs.round.timeLimit });
    if (result.exists) {
      const { pairing, proven, lowerBound, baseline, warnings } = result;
      return {
        matching: pairing,
        figures: { proven, lowerBound, baselines: { leftOptimal: baseline, rightOptimal: baseline } },
        warnings,
      };
    }
    const { oddRings, largest, leftOut } = result;
    const why = [
      `This group has no stable pairing${market.hasTies ? ' with ties broken this way. Another --seed may have one' : ''}.`,
      `It holds ${oddRings.length === 1 ? 'a ring' : 'rings'} of an odd number of people, who each prefer the next in the ring to the one before:`,
      ...oddRings.slice(0, 20).map((ring) => `  ${[...ring, ring[0]].join(' → ')}`),
      'However a ring is paired, one member is left over. That member and the one before would both rather be together.',
      `Without one from each ring (${leftOut.join(', ')}), the others can be paired stably. No stable pairing of some of the group is larger.`,
    ];
    return { why: why.join('\n'), facts: { exists: false, oddRings, leftOut, largest: pairsOf(largest) } };
  }

  explain(matching: Matching<string>, _: unknown, name: string) {
    return { ...explain(matching, 'left', name), bestStable: undefined, worstStable: undefined };
  }

  async mend(
    matching: Matching<string>,
    { agent, suitor, partner }: RiskyEntry<string>,
  ): Promise<Matching<string> | undefined> {
    const market = promote(settleTies(matching).market.reordered({}), 'left', agent, suitor, partner);
    const result = await solveRoommates(market, { errors: NO_ERRORS, near: matching.pairs() });
    return result.exists ? result.pairing : undefined;
  }

  *matchings(market: Market<string>, budget: number): Generator<Matching<string>, boolean> {
    for (const pairing of stablePairings(market)) {
      yield pairing;
      if ((budget -= 200 * market.left.size + 2000) < 0) return false;
    }
    return true;
  }
}
