import { type Market, RsmError, type SideName, SIDES } from '@rsm/stable';
import { quote, requireChoice } from '@rsm/stable/internal';
import type { Doubt } from '../errors/error-model.js';
import { orderOf, positionIn, readEach } from '../errors/listed.js';
import { parseNumber } from '../errors/weights.js';

/** Side → agent → what is doubtful in its list. */
type ByAgent<T> = Record<SideName, Map<number, T>>;

/** Chances that add up to 1 may miss it by this much in floating point. */
export const ROUNDING = 1e-12;

/** For each agent: an entry's position → another's → the chance that the first beats it. */
export function resolveComparisons(
  market: Market,
  entries: readonly Doubt[],
): ByAgent<Map<number, Map<number, number>>> {
  const found: ReturnType<typeof resolveComparisons> = { left: new Map(), right: new Map() };
  readEach(entries, (entry) => {
    const { side, agent, chance } = ownerOf(market, entry);
    if (entry.prefers === undefined || entry.over === undefined || entry.list)
      throw new RsmError('a comparison needs "prefers" and "over", and no "list". Keep to one model.');
    const [better, worse] = [entry.prefers, entry.over].map((name) => positionIn(market, side, agent, name));
    if (better === worse)
      throw new RsmError(`${quote(entry.prefers)} is compared with itself. Name another entry.`);
    const beats = found[side].get(agent) ?? new Map();
    if (beats.get(better)?.has(worse))
      throw new RsmError(
        `${quote(entry.agent)} compares ${quote(entry.prefers)} and ${quote(entry.over)} twice. Give that comparison once.`,
      );
    beats.set(better, (beats.get(better) ?? new Map()).set(worse, chance));
    beats.set(worse, (beats.get(worse) ?? new Map()).set(better, 1 - chance));
    found[side].set(agent, beats);
  });
  return found;
}

/** For each agent: its other lists, as present positions in their new order, and the sum of their chances. */
export function resolveLists(
  market: Market,
  entries: readonly Doubt[],
): ByAgent<{ lists: { order: number[]; chance: number }[]; sum: number }> {
  const found: ReturnType<typeof resolveLists> = { left: new Map(), right: new Map() };
  readEach(entries, (entry) => {
    const { side, agent, chance } = ownerOf(market, entry);
    if (!entry.list || (entry.prefers ?? entry.over) !== undefined)
      throw new RsmError(
        'another possible list needs "list", and neither "prefers" nor "over". Keep to one model.',
      );
    const own = found[side].get(agent) ?? { lists: [], sum: 0 };
    own.lists.push({ order: orderOf(market, side, agent, entry.list), chance });
    own.sum += chance;
    if (own.sum > 1 + ROUNDING)
      throw new RsmError(
        `the chances of the lists of ${quote(entry.agent)} add up to ${Number(own.sum.toPrecision(12))}. Lower them to 1 or less.`,
      );
    found[side].set(agent, own);
  });
  return found;
}

function ownerOf(market: Market, entry: Doubt) {
  const side = requireChoice('the side', entry.side, SIDES);
  const [agent, chance] = [market[side].indexOf(entry.agent), parseNumber(entry.chance)];
  if (agent < 0) throw new RsmError(`${quote(entry.agent)} is not a ${side} agent. Correct the name.`);
  if (!(chance <= 1))
    throw new RsmError(`the chance is ${quote(entry.chance)}: expected a number from 0 to 1.`);
  return { side, agent, chance };
}
