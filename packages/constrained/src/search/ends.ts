// The two ends of a lattice, by deferred acceptance over plain arrays. The settler finds the same, but asks the judge at each step,
// which takes several times as long on a large market.
import { addTo, countsIn, hasTies, type Model, rowOf } from '../model/model.js';

/**
 * Whether each chooser's quotas are nested or apart, with no least, no team, no couple and no tie. The stable matchings
 * then form a lattice, as without limits (Fleiner, 2001): all are of one size, and deferred acceptance finds both ends.
 */
export function isLattice(model: Model): boolean {
  const { quotas, parties, quotasOf, source } = model;
  if (quotas.floors.size > 0 || hasTies(model) || parties.members.some((own) => own.length > 1)) return false;
  if (source.rules.projects && source.market.left.capacities.some((seats) => seats > 1)) return false;
  // A claim's limits come first among its quotas.
  for (let claim = 0; claim < model.chooser.length; claim++) {
    const second = quotasOf.start[claim] + 1;
    if (second < quotasOf.start[claim + 1] && quotas.rule[quotasOf.items[second]]) return false;
  }
  return true;
}

/** Whether the market is a lattice with simple parties, no supervisor and no last resort. */
export function hasPlainEnds(model: Model): boolean {
  return (
    model.hasSimpleParties && !model.source.rules.projects && !model.parties.isLastResort && isLattice(model)
  );
}

const found = new WeakMap<Model, Record<'left' | 'right', number[]>>();

/** For a model that `hasPlainEnds`: the options of the stable matching that is best for each side. They are found once. */
export function endsOf(model: Model): Record<'left' | 'right', readonly number[]> {
  if (!found.has(model)) found.set(model, { left: leftEnd(model), right: rightEnd(model) });
  return found.get(model)!;
}

/**
 * Chooser → 1 if the risk in its list can differ between the stable matchings. That risk depends on the choosers of the options
 * in the list, and only the parties that differ between the ends, and their places, ever hold anything else.
 */
export function withVaryingRisk(model: Model): Uint8Array {
  const { lists, firstClaim, chooser, claimsOf, optionsOf } = model;
  const { left, right } = endsOf(model);
  const moving = new Set<number>();
  // The same parties are placed at both ends.
  left.forEach((best, at) => {
    for (let option = best; option <= right[at] && best < right[at]; option++)
      for (const claim of rowOf(claimsOf, option)) moving.add(chooser[claim]);
  });
  const varies = new Uint8Array(lists.agentCount);
  for (const own of moving)
    for (let at = optionsOf.start[firstClaim[own]]; at < optionsOf.start[firstClaim[own + 1]]; at++)
      for (const claim of rowOf(claimsOf, optionsOf.items[at])) varies[chooser[claim]] = 1;
  return varies;
}

/** The options of the stable matching that is best for the left side. */
function leftEnd(model: Model): number[] {
  const { lists, firstClaim, claimsOf, optionsOf, quotasOf, chooser, most, partySeats } = model;
  const count = Int32Array.from(model.quotas.pinned);
  /** Party → the option that it holds or will try next. Ranker → its claims. */
  const at = firstClaim.slice(0, lists.leftCount);
  const holding = Array.from({ length: lists.agentCount - lists.leftCount }, (): number[] => []);
  for (let first = 0; first < lists.leftCount; first++) {
    if (most[partySeats[first]] === 0) at[first] = firstClaim[first + 1];
    for (let party = first; at[party] < firstClaim[party + 1];) {
      const claim = claimsOf.items[2 * at[party] + 1];
      const held = holding[chooser[claim] - lists.leftCount];
      // A claim's quotas are nested, the narrowest first, so one who goes from the first that is full makes room in all.
      let full = quotasOf.start[claim];
      while (full < quotasOf.start[claim + 1] && count[quotasOf.items[full]] < most[quotasOf.items[full]])
        full++;
      let [worst, slot] = [claim, held.length];
      const isFull = full < quotasOf.start[claim + 1];
      for (let i = 0; isFull && i < held.length; i++)
        if (held[i] > worst && countsIn(model, held[i], quotasOf.items[full])) [worst, slot] = [held[i], i];
      if (!isFull || worst !== claim) {
        held[slot] = claim;
        addTo(model, count, claim, 1);
      }
      if (!isFull) break;
      if (worst !== claim) addTo(model, count, worst, -1);
      party = chooser[optionsOf.items[optionsOf.start[worst]]];
      at[party]++;
    }
  }
  return Array.from(at).filter((option, party) => option < firstClaim[party + 1]);
}

/** The options of the stable matching that is best for the rankers. */
function rightEnd(model: Model): number[] {
  const { lists, firstClaim, claimsOf, optionsOf, quotasOf, chooser, most, partySeats, quotas, rankerAt } =
    model;
  const count = Int32Array.from(quotas.pinned);
  /** Party → the option that it holds. While it has none, the end of its list, or its start if it has no seat. */
  const at = partySeats.map((quota, party) => firstClaim[most[quota] === 0 ? party : party + 1]);
  const isPlaced = new Uint8Array(lists.leftCount);
  /** Ranker → the quota of all its seats, its next claim, and those before that which it had to pass over for a limit. */
  const seats = new Map(Array.from(rankerAt, (ranker, place) => [ranker, quotas.seats[place]]));
  const next = firstClaim.slice();
  const passed = Array.from(firstClaim, (): number[] | undefined => undefined);
  const offering = [...seats.keys()];

  /** Offers a seat if there is room. False if the claim must wait for some. */
  const settles = (claim: number): boolean => {
    const option = optionsOf.items[optionsOf.start[claim]];
    const party = chooser[option];
    if (option >= at[party]) return true;
    for (let q = quotasOf.start[claim]; q < quotasOf.start[claim + 1]; q++)
      if (count[quotasOf.items[q]] >= most[quotasOf.items[q]]) return false;
    addTo(model, count, claim, 1);
    if (isPlaced[party]) {
      const left = claimsOf.items[2 * at[party] + 1];
      addTo(model, count, left, -1);
      offering.push(chooser[left]);
    }
    at[party] = option;
    isPlaced[party] = 1;
    return true;
  };
  for (let ranker; (ranker = offering.pop()) !== undefined;) {
    const all = seats.get(ranker)!;
    passed[ranker] &&= passed[ranker]!.filter((claim) => !settles(claim));
    for (; next[ranker] < firstClaim[ranker + 1] && count[all] < most[all]; next[ranker]++)
      if (!settles(next[ranker])) (passed[ranker] ??= []).push(next[ranker]);
  }
  return Array.from(at).filter((_, party) => isPlaced[party]);
}
