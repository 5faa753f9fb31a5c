// The last resorts that are no pairs of the market: who gets them, whether given ones fit, and who was passed over.
import type { Complaint } from '@rsm/matching/constrained';
import { errorOf, quote } from '@rsm/matching/internal';
import { keyOf, type Pair, type PairList } from '../pairs.js';
import type { WithClosures } from '../rules/allocation.js';
import type { Setup } from '../setup.js';
import { Fill } from './fill.js';

/** The last resorts that go with a matching. Those of an `earlier` result come first. */
export function handOut(
  setup: Setup,
  found: WithClosures,
  earlier = setup.rules.near ?? [],
  displaces = true,
): Pair[] {
  return fillAround(setup, found)?.keep(earlier).complete(displaces).pairs() ?? [];
}

/** Throws unless a matching leaves room for the last resorts that are given with it. */
export function requireRoom(setup: Setup, found: WithClosures, file: string): void {
  const { lastResorts = [] } = found;
  if (lastResorts.length === 0) return;
  const fitting = new Set(fillAround(setup, found)?.keep(lastResorts).pairs().map(keyOf));
  const unfit = lastResorts.find((pair) => !fitting.delete(keyOf(pair)));
  if (unfit)
    throw errorOf(
      'invalid-matching',
      file,
      `it pairs ${unfit.map(quote).join(' with ')}, which goes past the seats of one of them, or past a limit. Remove a pair.`,
    );
}

/** The complaints of those who have no place, about last resorts that the solver did not see. */
export function passedOver(setup: Setup, found: WithClosures): Complaint[] {
  const { lastResorts, data } = setup.rules;
  if (!lastResorts || lastResorts.offered === 'all') return [];
  const pairs = found.matching.pairs();
  // Whoever an "at least" may need cannot be made to give way. Nor can a team of which some asked for their place.
  const mayGiveWay = ([l, r]: Pair) =>
    !data.limits?.some(({ least }) => least) &&
    lastResorts.lists
      .partyOf(lastResorts.lists.indexOf('left', l))
      .every((member) => lastResorts.allowsPair([data.left.names[member], r]));
  const fill = fillAround(
    setup,
    found,
    pairs.filter((pair) => !mayGiveWay(pair)),
  )!;
  fill.keep([...pairs.filter(mayGiveWay), ...(found.lastResorts ?? [])]);
  return Array.from(fill.passedOver(), ({ members, place }) => ({
    members,
    wanted: members.map((name): Pair => [name, place]),
  }));
}

function fillAround(
  { rules, solver, inputs }: Setup,
  found: WithClosures,
  held?: PairList,
): Fill | undefined {
  const { lastResorts, whole, pins, data } = rules;
  if (!lastResorts || lastResorts.offered === 'all') return undefined;
  const pairs = found.matching.pairs();
  const running = new Set([...pins, ...pairs].map(([, place]) => place));
  const choosesClosures = solver.ownsMinimums && inputs.round.minimums !== 'meet';
  const closed = [
    ...found.closures.map(({ name }) => name),
    ...data.right.names.filter(
      (name, r) => choosesClosures && data.right.minimums?.[r] && !running.has(name),
    ),
  ];
  return new Fill(lastResorts, whole, [...pins, ...(held ?? pairs)], closed);
}
