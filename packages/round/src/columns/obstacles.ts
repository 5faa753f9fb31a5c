import type { Matching } from '@rsm/matching';
import type { Companions, Missed, Reasons } from '../outcome.js';
import type { Rules } from '../rules/rules.js';
import type { Obstacles } from '../solvers/seating.js';
import { keyOf, partnersByName } from '../pairs.js';

type Refusal = Reasons['betterChoices'][0];

/** A solver's obstacles, in which its teams of friends and its limit for those kept apart are again what the user stated. */
export function statedObstacles(
  plain: Obstacles,
  matching: Matching<string>,
  { columns, read }: Rules,
): Obstacles {
  if (!columns) return plain;
  const { left: lefts, right: rights } = matching.market;
  const inGivenTeams = new Set(
    read.left.teams?.flatMap(({ members }) => members.map((l) => read.left.names[l])),
  );
  const statedParty = (party: Companions | undefined): Companions | undefined =>
    party?.kind === 'team' && !party.members.some((name) => inGivenTeams.has(name))
      ? { ...party, kind: 'friends' }
      : party;
  const isApart = (refusal: Refusal) =>
    refusal.reason === 'rule' && 'limit' in refusal.rule && columns.keepsApart(refusal.rule.limit?.column);
  const statedRefusal = (refusal: Refusal): Refusal =>
    refusal.reason === 'rule'
      ? {
          ...refusal,
          party: statedParty(refusal.party),
          ...(isApart(refusal) && { rule: { reason: 'apart' } }),
        }
      : refusal;
  // A letter must not show that its reader is kept apart from anyone.
  const isConfidential = (missed: Pick<Missed, 'limit'> | undefined) =>
    columns.keepsApart(missed?.limit?.column);
  const partyOf = (left: number) => statedParty(plain.partyOf?.(left));
  // Each left agent, with each right one that holds someone whom it is kept apart from.
  const partners = partnersByName(columns.apart.length > 0 ? matching.pairs() : []);
  const barred = new Set(
    columns.apart
      .flatMap(([a, b]) => [
        [a, b],
        [b, a],
      ])
      .flatMap(
        ([own, other]) =>
          partners.get(read.left.names[other])?.map((title) => keyOf([read.left.names[own], title])) ?? [],
      ),
  );
  const isBarred = (left: number, right: number) =>
    barred.size > 0 &&
    (partyOf(left)?.members ?? [lefts.nameOf(left)]).some((name) =>
      barred.has(keyOf([name, rights.nameOf(right)])),
    );
  return {
    refusal: (side, agent, position) => statedRefusal(plain.refusal(side, agent, position)),
    reason(side, agent, position) {
      const reason = plain.reason(side, agent, position);
      return reason === 'limit' && isApart(plain.refusal(side, agent, position)) ? 'apart' : reason;
    },
    lackOfRoom(left, right) {
      const lack = plain.lackOfRoom(left, right);
      if (isConfidential(lack)) return undefined;
      // The seats that friends did not ask for together may have gone to those who asked for none.
      const isUnasked =
        (lack?.reason ?? 'full') === 'full' &&
        partyOf(left)?.kind === 'friends' &&
        !plain.wouldCome!(left, right);
      return isUnasked ? { reason: 'party' } : lack;
    },
    partyOf,
    wouldCome: (left, right) => !isBarred(left, right) && (plain.wouldCome?.(left, right) ?? true),
    pairsMissed: (left) =>
      plain.pairsMissed?.(left)?.map(({ refusal, missed }) => ({
        refusal: statedRefusal(refusal),
        missed: isConfidential(missed) ? { name: missed.name, reason: 'unavailable' } : missed,
      })),
  };
}
