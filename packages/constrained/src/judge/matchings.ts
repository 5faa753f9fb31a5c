import { Matching } from '@rsm/stable';
import { errorOf, quote, withChoices } from '@rsm/stable/internal';
import { limitWords } from '../input.js';
import type { Model } from '../model/model.js';
import { chooserName } from '../model/names.js';
import { stateOf } from './judged.js';

export function matchingOf(
  { source, claimsOf, member, place }: Model,
  options: readonly number[],
): Matching<string> {
  const { left, right } = source.market;
  const pairs: [string, string][] = [];
  for (const option of options)
    for (let at = claimsOf.start[option] + 1; at < claimsOf.start[option + 1]; at++)
      pairs.push([left.nameOf(member[claimsOf.items[at]]), right.nameOf(place[claimsOf.items[at]])]);
  return Matching.from(source.market, pairs);
}

/** The options that a matching holds, and the parties whose members' places are no option of theirs. */
export function optionsIn(model: Model, matching: Matching): { options: number[]; torn: number[] } {
  const { firstOption, firstLeg, entry, members, couples } = model.parties;
  const [isHeld, partners] = [matching.entryFlags('left'), matching.partnerCounts('left')];
  const [options, torn]: number[][] = [[], []];
  members.forEach((own, party) => {
    let placed = own.reduce((sum, member) => sum + partners[member], 0);
    for (let option = firstOption[party]; placed > 0 && option < firstOption[party + 1]; option++) {
      const legs = firstLeg[option + 1] - firstLeg[option];
      // A couple's option may leave one unplaced, and is then part of those that place both.
      let isWhole = !couples.has(party) || own.length === 1 || legs === placed;
      for (let leg = firstLeg[option]; isWhole && leg < firstLeg[option + 1]; leg++)
        isWhole = isHeld[entry[leg]] === 1;
      if (!isWhole) continue;
      options.push(option);
      placed -= legs;
    }
    if (placed > 0) torn.push(party);
  });
  return { options, torn };
}

/** The same pairs, in a market where a couple's choice is the position of its pair. */
export function withCouplesChoices(model: Model, matching: Matching<string>): Matching<string> {
  const { couples, firstLeg, entry, choice } = model.parties;
  if (couples.size === 0) return matching;
  const changes = new Map<number, number>();
  for (const option of optionsIn(model, matching).options.filter((one) => couples.has(model.chooser[one])))
    for (let leg = firstLeg[option]; leg < firstLeg[option + 1]; leg++) changes.set(entry[leg], choice[leg]);
  return Matching.from(withChoices(matching.market, changes), matching.pairs());
}

/**
 * The options that a matching holds.
 * @throws {@link RsmError} that lists what is wrong, unless the matching is valid. */
export function validOptions(model: Model, matching: Matching): number[] {
  const { parties, quotas, rankers, most, least } = model;
  const { options, torn } = optionsIn(model, matching);
  const state = stateOf(model, options);
  const faults = torn.map(
    (party) =>
      `${quote(chooserName(model, party))} ${parties.couples.has(party) ? 'have places that their couple did not list' : 'are a team, and must share one place or have none'}.`,
  );
  state.count.forEach((count, quota) => {
    if (count <= most[quota]) return;
    const rule = quotas.rule[quota];
    const name = rule
      ? quotas.agentAt(quotas.site[quota]).name
      : rankers.side.nameOf(rankers.of[quotas.supervisorSeats.indexOf(quota)]);
    faults.push(
      rule
        ? `${quote(name)} has ${count} with ${quote(rule.value)}, past the limit ${quote(limitWords(rule.limit))}.`
        : `${quote(name)} is over capacity: ${count} matched, room for ${most[quota]}.`,
    );
  });
  for (const place of state.underfilled.items) {
    const seats = quotas.seats[place];
    faults.push(
      `${quote(quotas.agentAt(place).name)} holds ${state.count[seats]}, and must hold its minimum of ${least[seats]} or nobody.`,
    );
  }
  if (faults.length === 0) return options;
  const shown = faults.length > 20 ? [...faults.slice(0, 20), `… and ${faults.length - 20} more.`] : faults;
  throw errorOf(
    'invalid-matching',
    undefined,
    `The matching is not valid for this market. Correct these:\n  ${shown.join('\n  ')}`,
  );
}
