import { type Market, RsmError, type Side, type SideName } from '@rsm/stable';
import { quote, requireKind } from '@rsm/stable/internal';
import { narrowing } from '../errors/built-in.js';
import type { Doubts, IndependentErrors } from '../errors/error-model.js';
import { parseNumber } from '../errors/weights.js';
import { resolveComparisons, resolveLists, ROUNDING } from './doubts.js';
import { beatsFrom } from './strict-noise.js';
import { Certain, Comparing, HiddenOrder, OneOfSeveral, type Wishes } from './wishes.js';

export const DEFAULT_NOISE = { rate: 0.05, decay: 0.5 };

/** A comparison that is wrong less often than this counts as right. */
const NEGLIGIBLE = 1e-14;

/** A model of independent errors, bound to one market's lists. */
export interface Uncertainty {
  /** Whether an agent's wish for one entry says nothing of its wish for another. */
  readonly isPairwise: boolean;
  /** Only for noise in the strict lists of two sides: distance → the chance that the lower entry wins. */
  readonly strictSlips?: Record<SideName, Float64Array>;
  /** The wishes of an agent whose partners stand at these positions. */
  wishesOf(side: SideName, agent: number, partners: readonly number[]): Wishes;
}

/** An agent with no free seat. */
interface Seated {
  readonly side: SideName;
  readonly agent: number;
  readonly partners: readonly number[];
  readonly length: number;
  /** A position's place in the list, where a tie that is kept is one place. */
  readonly levelAt: (position: number) => number;
  /** The first position that is level with its worst partner. By its list as given, it wants those before. */
  readonly first: number;
}

/** The wishes of such an agent, unless its list is certain. */
type Rule = (seated: Seated) => Wishes | undefined;

export function uncertaintyOf(
  market: Market,
  errors: IndependentErrors | Doubts,
  keepsTies = false,
): Uncertainty {
  requireKind(market, 'twoSided');
  if (errors.kind === 'ties' && !keepsTies)
    throw new RsmError(
      'Ties can hide an order only while they are kept. Keep them, or choose another model.',
      'RSM_UNSUPPORTED',
    );
  const rule = ruleOf(market, errors);
  const slipsOn = (side: SideName, model: IndependentErrors) =>
    (model.side ?? side) === side ? slipsOf(market, model) : Float64Array.of(0);
  const levels = keepsTies ? { left: levelsOf(market.left), right: levelsOf(market.right) } : undefined;
  return {
    isPairwise: errors.kind === 'noise' || errors.kind === 'comparisons',
    strictSlips:
      errors.kind === 'noise' && !keepsTies && !market.isGroup
        ? { left: slipsOn('left', errors), right: slipsOn('right', errors) }
        : undefined,
    wishesOf(side, agent, partners) {
      const own = market[side];
      const length = own.listLength(agent);
      if (partners.length < own.capacities[agent]) return new Certain(length - 1);
      if (partners.length === 0) return new Certain(-1);
      const levelAt = levels ? (position: number) => levels[side][own.start[agent] + position] : same;
      let first = partners.reduce((a, b) => Math.max(a, b));
      while (first > 0 && levelAt(first - 1) === levelAt(first)) first--;
      return rule({ side, agent, partners, length, levelAt, first }) ?? new Certain(first - 1);
    },
  };
}

const same = (position: number) => position;

/** Entry → a number that rises by one from each tie to the next. */
function levelsOf({ entries, tiers }: Side): Int32Array {
  const levels = new Int32Array(entries.length);
  for (let entry = 1; entry < levels.length; entry++)
    levels[entry] = levels[entry - 1] + +(!tiers || tiers[entry] !== tiers[entry - 1]);
  return levels;
}

/** The last position that is at most so many places below the agent's worst partner. */
function lastWithin({ first, length, levelAt }: Seated, places: number): number {
  let last = Math.min(length - 1, first + places);
  while (last + 1 < length && levelAt(last + 1) <= levelAt(first) + places) last++;
  return last;
}

function ruleOf(market: Market, errors: IndependentErrors | Doubts): Rule {
  if ('entries' in errors)
    return (errors.kind === 'lists' ? otherLists : doubtfulComparisons)(market, errors);
  const { decay = DEFAULT_NOISE.decay } = errors;
  const { sides } = narrowing({ ...errors, decay });
  const rule = errors.kind === 'ties' ? hiddenOrders : noise(slipsOf(market, errors));
  return (seated) => (sides.includes(seated.side) ? rule(seated) : undefined);
}

/** Distance → the chance that the lower entry wins. At 0 that is for two who are tied. */
function slipsOf(market: Market, errors: IndependentErrors): Float64Array {
  const [rate, decay] = [errors.rate ?? DEFAULT_NOISE.rate, errors.decay ?? DEFAULT_NOISE.decay].map(
    parseNumber,
  );
  if (!(rate > 0 && rate <= 0.5))
    throw new RsmError(
      `The rate is ${quote(errors.rate)}: expected a number above 0 and at most 0.5, such as 0.05.`,
    );
  const longest = Math.min(errors.maxDistance ?? Infinity, Math.max(market.left.size, market.right.size));
  const slips = [rate];
  for (let slip = rate; slip >= NEGLIGIBLE && slips.length <= longest; slip *= decay) slips.push(slip);
  return Float64Array.from(slips);
}

function noise(slips: Float64Array): Rule {
  return (seated) => {
    const { partners, levelAt } = seated;
    const beats = (position: number, partner: number) =>
      beatsFrom(slips, levelAt(position) - levelAt(partner));
    return new Comparing(lastWithin(seated, slips.length - 1), partners, beats);
  };
}

function hiddenOrders(seated: Seated): Wishes {
  const { first, partners } = seated;
  return new HiddenOrder(first, lastWithin(seated, 0), partners.filter((partner) => partner >= first).length);
}

function doubtfulComparisons(market: Market, { entries }: Doubts): Rule {
  const doubts = resolveComparisons(market, entries);
  return ({ side, agent, partners, length, levelAt }) => {
    const own = doubts[side].get(agent);
    const beats = (position: number, partner: number) =>
      own!.get(position)?.get(partner) ?? +(levelAt(position) < levelAt(partner));
    return own && new Comparing(length - 1, partners, beats);
  };
}

function otherLists(market: Market, { entries }: Doubts): Rule {
  const doubts = resolveLists(market, entries);
  return ({ side, agent, partners, length, first }) => {
    const own = doubts[side].get(agent);
    if (!own) return undefined;
    const possibilities = own.lists.map(({ order, chance }) => {
      const wanted = new Set(
        order.slice(
          0,
          order.findLastIndex((position) => partners.includes(position)),
        ),
      );
      return { weight: chance, wants: (position: number) => wanted.has(position) };
    });
    if (own.sum < 1 - ROUNDING)
      possibilities.push({ weight: 1 - own.sum, wants: (position) => position < first });
    return new OneOfSeveral(
      length - 1,
      possibilities.filter(({ weight }) => weight > 0),
    );
  };
}
