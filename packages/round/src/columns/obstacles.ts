import type { Companions, Missed, Reasons } from '../outcome.js';
import type { Rules } from '../rules/rules.js';
import type { Obstacles } from '../solvers/seating.js';

type Refusal = Reasons['betterChoices'][0];

/** A solver's obstacles, in which its teams of friends and its limit for those kept apart are again what the user stated. */
export function statedObstacles(plain: Obstacles, { columns, read }: Rules): Obstacles {
  if (!columns) return plain;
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
  return {
    refusal: (side, agent, position) => statedRefusal(plain.refusal(side, agent, position)),
    reason(side, agent, position) {
      const reason = plain.reason(side, agent, position);
      return reason === 'limit' && isApart(plain.refusal(side, agent, position)) ? 'apart' : reason;
    },
    lackOfRoom(left, right) {
      const lack = plain.lackOfRoom(left, right);
      return isConfidential(lack) ? undefined : lack;
    },
    partyOf: (left) => statedParty(plain.partyOf?.(left)),
    wouldCome: plain.wouldCome?.bind(plain),
    pairsMissed: (left) =>
      plain.pairsMissed?.(left)?.map(({ refusal, missed }) => ({
        refusal: statedRefusal(refusal),
        missed: isConfidential(missed) ? { name: missed.name, reason: 'unavailable' } : missed,
      })),
  };
}
