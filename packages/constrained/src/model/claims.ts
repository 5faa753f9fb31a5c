// Numbers the claims and the halves of a model. `model.ts` says what those are.
import type { Side } from '@rsm/stable';
import type { Parties } from './parties.js';
import type { Rankers } from './rankers.js';

/** `start` gives each chooser's first half. The other fields are the model's. */
export function claimsIn(left: Side<string>, parties: Parties, rankers: Rankers) {
  const { entry, firstClaim, listedEnd, claimAt } = orderClaims(parties, rankers);
  const [partyCount, optionCount] = [parties.members.length, parties.tie.length];
  const [chooser, half, member, place, tie] = [0, 0, 0, 0, 0].map(() => new Int32Array(entry.length));
  for (let own = 0; own + 1 < firstClaim.length; own++)
    chooser.fill(own, firstClaim[own], firstClaim[own + 1]);
  for (let option = 0; option < optionCount; option++) half[option] = option;
  tie.set(parties.tie);
  describeClaims(left, rankers, claimAt, { member, place, tie });

  const start = firstClaim.slice();
  let halves = optionCount;
  for (let own = partyCount; own + 1 < firstClaim.length; start[++own] = halves) {
    for (let claim = firstClaim[own]; claim < firstClaim[own + 1]; claim++) {
      // A supervisor lists a student once for all the projects that they asked for, and once for the others.
      if (claim === firstClaim[own] || claim === listedEnd[own] || member[claim] !== member[claim - 1])
        tie[halves++] = claim < listedEnd[own] ? tie[claim] : -1 - tie[claim];
      half[claim] = halves - 1;
    }
  }
  const claimsOf = claimsOfOptions(parties, claimAt);
  return {
    chooser,
    half,
    member,
    place,
    entry,
    firstClaim,
    listedEnd,
    start,
    tie: tie.subarray(0, halves),
    claimsOf,
  };
}

/** Gives each ranker's claim its left agent, its place, and the label of its tie in the ranker's list. */
function describeClaims(
  { size, start, entries }: Side<string>,
  { side, listing }: Rankers,
  claimAt: Int32Array,
  { member, place, tie }: Record<'member' | 'place' | 'tie', Int32Array>,
): void {
  for (let agent = 0; agent < size; agent++) {
    for (let entry = start[agent]; entry < start[agent + 1]; entry++) {
      const claim = claimAt[entry];
      // No option has this pair.
      if (claim === 0) continue;
      member[claim] = agent;
      place[claim] = entries[entry];
      tie[claim] = side.tiers ? side.tiers[listing[entry]] : listing[entry];
    }
  }
}

/** Numbers the rankers' claims: one for each pair that some option holds, by ranker and then by its list, with last resorts last. */
function orderClaims(parties: Parties, { side, order, listing }: Rankers) {
  const { isLastResort, firstOption } = parties;
  const isUsed = new Uint8Array(listing.length);
  for (const entry of parties.entry) isUsed[entry] = 1;
  const parts = isLastResort ? 2 : 1;
  /** Entry of a ranker's list, for those who asked and then for the others → first its number of claims, and then its next claim. */
  const next = new Int32Array(parts * side.entries.length);
  const slotOf = (entry: number) => listing[entry] + (isLastResort?.[entry] ? side.entries.length : 0);
  for (let entry = 0; entry < listing.length; entry++) next[slotOf(entry)] += isUsed[entry];
  const firstClaim = firstOption.slice();
  const listedEnd = firstOption.slice(1).map((end, party) => {
    while (isLastResort && end > firstOption[party] && parties.outsideIn(end - 1) > 0) end--;
    return end;
  });
  let claims = parties.tie.length;
  for (const ranker of order) {
    for (let part = 0; part < parts; part++) {
      const offset = part * side.entries.length;
      for (let slot = offset + side.start[ranker]; slot < offset + side.start[ranker + 1]; slot++) {
        const count = next[slot];
        next[slot] = claims;
        claims += count;
      }
      if (part === 0) listedEnd.push(claims);
    }
    firstClaim.push(claims);
  }
  const [entryOf, claimAt] = [new Int32Array(claims), new Int32Array(listing.length)];
  for (let entry = 0; entry < listing.length; entry++) {
    if (!isUsed[entry]) continue;
    claimAt[entry] = next[slotOf(entry)]++;
    entryOf[claimAt[entry]] = entry;
  }
  return {
    entry: entryOf,
    firstClaim: new Int32Array(firstClaim),
    listedEnd: new Int32Array(listedEnd),
    claimAt,
  };
}

function claimsOfOptions({ firstLeg, entry }: Parties, claimAt: Int32Array) {
  const start = new Int32Array(firstLeg.length);
  const items = new Int32Array(firstLeg.length - 1 + entry.length);
  for (let option = 0; option + 1 < start.length; option++) {
    let at = start[option];
    items[at++] = option;
    for (let leg = firstLeg[option]; leg < firstLeg[option + 1]; leg++) items[at++] = claimAt[entry[leg]];
    if (at - start[option] > 2) items.subarray(start[option], at).sort();
    start[option + 1] = at;
  }
  return { start, items };
}
