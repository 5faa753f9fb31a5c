import { Matching, type Name } from '@rsm/stable';
import { errorOf, locate, quote, requireKind } from '@rsm/stable/internal';
import { errorsIn } from './judge/errors.js';
import { matchingOf } from './judge/matchings.js';
import type { State } from './judge/state.js';
import type { ConstrainedMarket } from './market.js';
import { type Model, modelOf, rowOf } from './model/model.js';
import { chooserName, entryName } from './model/names.js';
import { Position } from './position.js';
import { Settler } from './search/settler.js';
import { topUp } from './search/top-up.js';

/** Options for {@link fillVacancies}. */
export interface VacancyOptions {
  /** Whether those who have a place stay there. Otherwise a free seat is offered to them too, and the seat that they leave in turn. */
  readonly freeze?: boolean;
}

/**
 * Mends an earlier matching after a change to its market, with no search. Its pairs stay as far as the market still has them
 * and has room: a place with too many drops those whom it ranks lowest. Each free seat then goes to the best who wants it, and
 * nobody is pushed out, or moves to a choice that is tied with their own. A closed place opens if enough want it. The result may have complaints.
 * @throws {@link @rsm/stable!RsmError | RsmError} if a team has grown, and its place has no room for the newcomers.
 * @example
 * ```js
 * import { createConstrainedMarket, fillVacancies } from '@rsm/constrained';
 *
 * const market = createConstrainedMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics', 'Maths'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana', 'Ben'] } },
 * });
 * fillVacancies(market, [['Ben', 'Optics']]).pairs(); // => [['Ana', 'Maths'], ['Ben', 'Optics']]
 * ```
 */
export function fillVacancies(
  market: ConstrainedMarket,
  earlier: readonly (readonly [Name, Name])[],
  { freeze = false }: VacancyOptions = {},
): Matching<string> {
  requireKind(market, 'constrained');
  // An earlier pair wins every tie, or a lottery would move people to choices that are no better.
  const favoured = market.favouring(market.market, earlier);
  const model = modelOf(favoured.over(favoured.market, market.pins), false);
  const { whole, partial } = optionsHeld(model, earlier);
  const errors = errorsIn(model, { kind: 'none' });
  const position = new Position({ model, errors, measures: [] }, whole);
  const { state, standing } = position;
  const dropped = dropLowest(state);
  for (const option of dropped.reverse()) takeIfFits(state, option);
  const hadPlace = new Set(earlier.map(([name]) => market.market.left.indexOf(name)));
  for (const options of partial) {
    const party = model.chooser[options[0]];
    const hasGrown =
      !model.parties.couples.has(party) && model.parties.members[party].some((one) => !hadPlace.has(one));
    if (!options.some((option) => takeIfFits(state, option)) && hasGrown) throw noRoom(model, options[0]);
  }

  if (freeze) state.freeze();
  // Among those who may be displaced, the ones without a place propose. Where nobody may be, the places offer their seats.
  const settler = Object.assign(new Settler(position), {
    isGuarded: true,
    // Someone who takes a seat on the way to a better one must not be held there by what it lacked.
    allowedShortfall: state.shortfall,
    displaces: freeze,
    onlyOffers: !freeze,
  });
  const { leftCount, agentCount } = model.lists;
  for (let chooser = freeze ? 0 : leftCount; chooser < agentCount; chooser++) settler.wake(chooser);
  const tried = new Set<number>();
  for (;;) {
    settler.settle();
    if (standing.coalitions) standing.complainers();
    const [place, coalition] =
      [...(standing.coalitions?.byPlace ?? [])].find(([one]) => !tried.has(one)) ?? [];
    if (!coalition) break;
    tried.add(place!);
    const mark = position.trail.length;
    for (const option of coalition.runners) settler.force(option);
    if (!state.isValid) position.undoTo(mark);
  }
  const { shortfall } = state;
  topUp(position, () => state.shortfall <= shortfall);
  return Matching.from(market.market, matchingOf(model, state.options()).pairs());
}

/**
 * The options of which every pair is an earlier one. A team or a couple that has none may have `partial` ones, best first, which
 * keep some of its members where they were.
 */
function optionsHeld({ parties, source }: Model, earlier: readonly (readonly [Name, Name])[]) {
  const { firstOption, firstLeg, entry, members } = parties;
  const { left } = source.market;
  const wasHeld = new Uint8Array(left.entries.length);
  for (const { l, position } of earlier.flatMap((pair) => locate(source.market, pair) ?? []))
    wasHeld[left.start[l] + position] = 1;
  const [whole, partial]: [number[], number[][]] = [[], []];
  members.forEach((own, party) => {
    const keeping: { option: number; kept: number; isWhole: boolean }[] = [];
    for (let option = firstOption[party]; option < firstOption[party + 1]; option++) {
      let kept = 0;
      for (let leg = firstLeg[option]; leg < firstLeg[option + 1]; leg++) kept += wasHeld[entry[leg]];
      if (kept > 0) keeping.push({ option, kept, isWhole: kept === firstLeg[option + 1] - firstLeg[option] });
    }
    if (own.length === 1) return void whole.push(...keeping.map(({ option }) => option));
    if (left.capacities[own[0]] > 1) {
      for (const { option, isWhole } of keeping) {
        if (isWhole) whole.push(option);
        else partial.push([option]);
      }
      return;
    }
    keeping.sort((a, b) => b.kept - a.kept || Number(b.isWhole) - Number(a.isWhole));
    if (keeping[0]?.isWhole) whole.push(keeping[0].option);
    else if (keeping.length > 0) partial.push(keeping.map(({ option }) => option));
  });
  return { whole, partial };
}

/** Brings each quota within its most, the limits before the seats, by dropping its worst claims. It gives the options that went. */
function dropLowest(state: State): number[] {
  const { quotasOf, most, quotas } = state.model;
  const over = [...most.keys()].filter((quota) => state.count[quota] > most[quota]);
  const claimsIn = new Map(over.map((quota): [number, number[]] => [quota, []]));
  for (const claim of over.length > 0 ? state.holding.flat().sort((a, b) => b - a) : [])
    for (const quota of rowOf(quotasOf, claim)) claimsIn.get(quota)?.push(claim);
  const dropped: number[] = [];
  for (const quota of over.sort((a, b) => Number(!quotas.rule[a]) - Number(!quotas.rule[b]))) {
    for (const claim of claimsIn.get(quota)!) {
      if (!state.held[claim] || state.count[quota] <= most[quota]) continue;
      dropped.push(state.optionWith(claim));
      state.flip(dropped.at(-1)!);
    }
  }
  return dropped;
}

function takeIfFits(state: State, option: number): boolean {
  const { claimsOf, quotasOf, most } = state.model;
  state.flip(option);
  const fits = rowOf(claimsOf, option).every((claim) =>
    rowOf(quotasOf, claim).every((quota) => state.count[quota] <= most[quota]),
  );
  if (!fits) state.flip(option);
  return fits;
}

function noRoom(model: Model, option: number) {
  const party = model.chooser[option];
  const place = entryName(model, party, option - model.firstClaim[party]);
  const text = `The team ${quote(chooserName(model, party))} has grown, and its place ${quote(place)} has no room for all of it. Give that place more seats first, or leave the newcomer out of the team.`;
  return errorOf('contradiction', undefined, text);
}
