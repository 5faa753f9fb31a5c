import type { Audit, AuditOptions, TieKeeping } from '@rsm/robust';
import { type Charged, keepsTies, tallyRisks } from '@rsm/robust/internal';
import type { Matching, SideName } from '@rsm/stable';
import { requireMatching, requireKind } from '@rsm/stable/internal';
import { standingOf } from './judge/judged.js';
import { validOptions } from './judge/matchings.js';
import type { Standing } from './judge/standing.js';
import type { ConstrainedMarket } from './market.js';
import { hasTies, type Model, modelOf, rowOf } from './model/model.js';
import { chooserName, entryName } from './model/names.js';

/** A party that would rather have an option, where every place would take it, or where enough others want a closed place too. */
export interface Complaint {
  /** Each member whom the option places, and where. */
  readonly wanted: [string, string][];
  /** All the party's members. */
  readonly members: string[];
  /** Present if the place is closed, and could run with those who would rather be there. */
  readonly couldRun?: true;
}

/** What an agent lacks of an `at least`, or with no column, of its minimum. */
export interface Shortfall {
  readonly side: SideName;
  readonly agent: string;
  /** Present if the agent is a supervisor, and no right agent. */
  readonly isSupervisor?: true;
  readonly column?: string;
  readonly value?: string;
  readonly held: number;
  readonly least: number;
}

/** How a valid matching stands with the rules. */
export interface RuleFacts {
  /** The left agents with a complaint, by the lists as given. */
  readonly complainers: string[];
  /** Each complaining party's best such option. */
  readonly grievances: Complaint[];
  /** The sum of what is missing, and each part of it. */
  readonly shortfall: number;
  readonly shortfalls: Shortfall[];
  /** The right agents with a minimum that hold nobody, and need not. */
  readonly closed: string[];
}

/** The verdict on a valid matching. An error breaks it if someone has a complaint afterwards who had none. */
export interface ConstrainedVerdict extends RuleFacts, Audit<string> {
  readonly stable: boolean;
  /** Whether the risk goes by the tied lists, because the lottery's would give more complaints. */
  readonly tiesRebroken: boolean;
}

/** Options for {@link checkConstrained}. With ties kept, errors fall in the tied lists, and not in the lottery's. */
export interface ConstrainedCheckOptions extends AuditOptions, TieKeeping {}

/**
 * Judges a matching of `market.market` by the lists as given, and audits it. The right side's errors are the
 * supervisors', if there are any. Near-linear in the lists, times the seats of a right agent.
 * @throws {@link @rsm/stable!RsmError | RsmError} if the matching breaks a rule, or for a faulty error model.
 * @example
 * ```js
 * import { checkConstrained, createConstrainedMarket } from '@rsm/constrained';
 * import { Matching } from '@rsm/stable';
 *
 * const ruled = createConstrainedMarket({
 *   left: { preferences: { Ana: ['Optics'], Ben: ['Optics'] }, teams: { Friends: ['Ana', 'Ben'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'] }, capacities: { Optics: 2 } },
 * });
 * checkConstrained(ruled, Matching.from(ruled.market, [])).complainers; // => ['Ana', 'Ben']
 * ```
 */
export function checkConstrained(
  market: ConstrainedMarket,
  matching: Matching<string>,
  options: ConstrainedCheckOptions = {},
): ConstrainedVerdict {
  requireKind(market, 'constrained');
  requireMatching(matching);
  const { errors = { kind: 'swaps' }, top = 10 } = options;
  const keepTies = keepsTies(options);
  const [tied, asked] = [modelOf(market, true), modelOf(market, keepTies)];
  const held = validOptions(tied, matching);
  const [given, drawn] = [standingOf(tied, held, errors), standingOf(asked, held, errors)];
  const tiesRebroken = drawn.complainers() > given.complainers();
  const facts = factsOf(given);
  return {
    stable: facts.complainers.length === 0,
    tiesRebroken,
    ...facts,
    ...auditOf(tiesRebroken ? given : drawn, tied, top),
  };
}

export function factsOf(standing: Standing): RuleFacts {
  const { state, judge } = standing;
  const { source, parties, quotas, claimsOf, member, place, least } = state.model;
  const { left, right } = source.market;
  const complaining = standing.complainingParties();
  const ascending = (some: readonly number[]) => some.toSorted((a, b) => a - b);
  const grievances = complaining.map((party): Complaint => {
    const option = standing.complaintOf(party);
    const legs = rowOf(claimsOf, option).subarray(1);
    return {
      wanted: Array.from(legs, (claim) => [left.nameOf(member[claim]), right.nameOf(place[claim])]),
      members: parties.members[party].map((own) => left.nameOf(own)),
      ...(!judge.hasComplaint(option) && { couldRun: true }),
    };
  });
  const shortfalls = ascending(state.lacking.items).flatMap((site) =>
    state.shortQuotas(site).map((quota) => {
      const [{ side, name, isSupervisor }, rule] = [quotas.agentAt(site), quotas.rule[quota]];
      return {
        side,
        agent: name,
        ...(isSupervisor && { isSupervisor }),
        ...(rule && { column: rule.limit.column, value: rule.value }),
        held: state.count[quota],
        least: least[quota],
      };
    }),
  );
  return {
    complainers: ascending(complaining.flatMap((party) => parties.members[party])).map((own) =>
      left.nameOf(own),
    ),
    grievances,
    shortfall: state.shortfall,
    shortfalls,
    closed: [...right.capacities.keys()]
      .filter((site) => state.isClosed(site))
      .map((site) => right.nameOf(site)),
  };
}

function auditOf(standing: Standing, tied: Model, top: number): Audit<string> {
  const { model } = standing.state;
  const { start, group, leftCount, agentCount } = model.lists;
  const chooserOf = (side: SideName, agent: number) => (side === 'left' ? agent : leftCount + agent);
  const halfOf = (side: SideName, agent: number, position: number) =>
    start[chooserOf(side, agent)] + position;
  const { total, halves, ends, weights, rivals } = standing.charges();
  const ledger = {
    listsOf: (side: SideName) => ({
      size: side === 'left' ? leftCount : agentCount - leftCount,
      hasTies: hasTies(tied),
      tied: (agent: number, a: number, b: number) =>
        tied.lists.group[halfOf(side, agent, a)] === tied.lists.group[halfOf(side, agent, b)],
      nameOf: (agent: number) => chooserName(model, chooserOf(side, agent)),
      nameAt: (agent: number, position: number) => entryName(model, chooserOf(side, agent), position),
    }),
    rivalOf: ({ side, agent, position }: Charged) =>
      rivals[halfOf(side, agent, position)] - halfOf(side, agent, 0),
    placesBelow: ({ side, agent, position }: Charged, rival: number) =>
      group[halfOf(side, agent, position)] - group[halfOf(side, agent, rival)],
  };
  return tallyRisks(ledger, standing.risk.errors, top, (charge) => {
    for (let chooser = 0, at = 0; chooser < agentCount; chooser++) {
      const side = chooser < leftCount ? 'left' : 'right';
      for (; at < ends[chooser]; at++)
        charge(side, chooser - chooserOf(side, 0), halves[at] - start[chooser], weights[halves[at]]);
    }
    return total;
  });
}
