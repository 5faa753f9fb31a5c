import { quote, requireChoice, RsmError } from '../error.js';
import { ifSo, type Message, messageOf } from '../message.js';
import { withIgnoredRules } from './ignored-rules.js';
import { type MarketOptions, type Name, opposite, type SideInput, type SideName, SIDES } from './input.js';
import { appendUnranked, filterLists, type Lists } from './lists.js';
import { Market } from './market.js';
import { readCapacities, readLists, sizeOf } from './read-side.js';
import { Roster } from './roster.js';
import { breakTies, labelTies, tieOptions } from './ties.js';

/**
 * A market from lists of indices, which are checked and copied. Agents go by their indices, or by
 * `names` where both sides give them. O(E) for E list entries, and O(E log E) with a lottery. A side
 * may have 16 million agents and a billion entries. Teams, minimums and other rules are not honoured, and each gets a warning.
 * @throws {@link RsmError} for an index out of range or repeated, or a capacity that is not whole.
 * @example
 * ```js
 * import { galeShapley, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices({ left: { preferences: [[0], [0]] }, right: { preferences: [[1, 0]] } });
 * galeShapley(market).pairs(); // => [[1, 0]]
 * ```
 */
export function marketFromIndices(
  input: Record<SideName, SideInput & { readonly names: readonly string[] }>,
  options?: MarketOptions,
): Market<string>;
export function marketFromIndices(
  input: Record<SideName, SideInput>,
  options?: MarketOptions,
): Market<number>;
export function marketFromIndices(input: Record<SideName, SideInput>, options: MarketOptions = {}): Market {
  return withIgnoredRules('marketFromIndices', buildMarket(input, options, []), input, options);
}

export interface BuildOptions extends MarketOptions {
  /** Left agent → the agent whose lot it shares. In a tie, those with one lot stand together. */
  readonly leftLots?: Int32Array;
}

export function buildMarket<N extends Name>(
  input: Record<SideName, SideInput>,
  options: BuildOptions,
  warnings: readonly Message[],
  /** Whether the two sides are one group, in which nobody lists themselves. */
  isGroup = false,
): Market<N> {
  const perSide = <T>(make: (side: SideName) => T): Record<SideName, T> => {
    const left = make('left');
    return { left, right: isGroup ? left : make('right') };
  };
  const tieBreaking = tieOptions(options);
  const unranked = requireChoice('unranked', options.unranked ?? 'unacceptable', ['unacceptable', 'last']);
  const size = perSide((side) => sizeOf(input?.[side], side));
  if (!input.left.names !== !input.right.names) {
    throw new RsmError('Only one side has names. Give names for both sides or for neither.');
  }
  const rosters = perSide((side) => {
    const { name, names, lots } = input[side];
    const capacities = readCapacities(input[side], side, size[side]);
    return new Roster<N>(side, name, names?.slice(), capacities, side === 'left' ? options.leftLots : lots);
  });
  const given = perSide((side) => readLists(input[side], side, size[side], size[opposite(side)]));
  if (isGroup) requireOthers(given.left, rosters.left);
  if (unranked === 'last') given.right = appendUnranked(given.right, given.left);
  if (isGroup) given.left = given.right;

  const strict = perSide((side) =>
    breakTies(labelTies(given[side]), rosters[side], rosters[opposite(side)], tieBreaking),
  );
  const market = new Market(rosters, strict, tieBreaking, warnings);
  if (SIDES.every((side) => given[side].entries.length === size.left * (size.right - +isGroup)))
    return market;

  const mutual = perSide((side) => {
    const own = market[side];
    return filterLists(own, (agent, entry) => own.positionAtPartner(agent, entry) >= 0);
  });
  if (SIDES.every((side) => mutual[side].entries === market[side].entries)) return market;
  const notes = [...warnings, ...oneSidedWarning(market, mutual.left.entries.length)];
  return new Market(
    rosters,
    perSide((side) => labelTies(mutual[side])),
    tieBreaking,
    notes,
    strict,
  );
}

function requireOthers({ start, entries }: Lists, roster: Roster<Name>): void {
  roster.capacities.forEach((seats, agent) => {
    if (seats <= 1 && !entries.subarray(start[agent], start[agent + 1]).includes(agent)) return;
    const fault = seats > 1 ? 'has several seats' : 'is on their own list';
    throw new RsmError(
      `${quote(roster.nameOf(agent))} ${fault}. A roommate takes one partner, among the others.`,
    );
  });
}

/** A right agent that ranks everyone loses nothing by those who did not apply, so only left lists count. */
function oneSidedWarning(market: Market, pairCount: number): Message[] {
  const remedies = [
    ifSo(`The ${market.right.label} accept everyone who lists them`, { change: { unranked: 'last' } }),
  ];
  const { left, right } = market;
  const silent = SIDES.find((side) => market[side].entries.length === 0);
  if (silent) {
    const text = `Nobody can be placed, because the ${market[silent].label} rank nobody.`;
    if (silent === 'right') return [messageOf('no-lists', undefined, text, { remedies })];
    return [
      messageOf(
        'no-lists',
        undefined,
        `${text} If they accept everyone who lists them, give that side second.`,
      ),
    ];
  }
  const count = left.entries.length - pairCount;
  if (count === 0) return [];
  let agent = 0;
  let entry = 0;
  for (; ; entry++) {
    while (entry >= left.start[agent + 1]) agent++;
    if (left.positionAtPartner(agent, entry) < 0) break;
  }
  const example = `${quote(left.nameOf(agent))} lists ${quote(right.nameOf(left.entries[entry]))}`;
  const text = `Dropped ${count} one-sided ${count === 1 ? 'choice' : 'choices'} of the ${left.label}: a pair counts only when each lists the other. For example, ${example} but is not listed back.`;
  return [messageOf('one-sided', undefined, text, { remedies })];
}
