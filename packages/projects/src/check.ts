import {
  type AuditOptions,
  explain,
  type Explanation,
  type Refusal,
  settleTies,
  type Stable,
  type TieKeeping,
  type Unstable,
} from '@rsm/robust';
import { type Charged, keepsTies, listsIn, tallyRisks, unstable } from '@rsm/robust/internal';
import type { Matching, Name, SideName } from '@rsm/stable';
import { requireKind, requireMatching } from '@rsm/stable/internal';
import { bestFor } from './extremes.js';
import { Judge } from './judge.js';
import type { ProjectMarket, Seats } from './market.js';

/** Options for {@link checkProjects}. With ties kept, errors fall in the tied lists, and not in the lottery's. */
export interface ProjectCheckOptions extends AuditOptions, TieKeeping {}

/**
 * Judges a matching of `market.market` by the lists as given, and audits it if it is stable. The right side's errors
 * and risks are the supervisors'. One from another lottery is audited by the tied lists. O(E + n log n).
 * @throws {@link @rsm/stable!RsmError | RsmError} if a supervisor is over its limit, or for a faulty error model.
 * @example
 * ```js
 * import { checkProjects, createProjectMarket } from '@rsm/projects';
 * import { Matching } from '@rsm/stable';
 *
 * const market = createProjectMarket({
 *   left: { preferences: { Ana: ['Lasers'], Ben: ['Lenses'] } },
 *   supervisors: { Roy: { capacity: 1, projects: ['Lasers', 'Lenses'], preferences: ['Ana', 'Ben'] } },
 * });
 * checkProjects(market, Matching.from(market.market, [['Ben', 'Lenses']])).blockingPairs; // => [['Ana', 'Lasers']]
 * ```
 */
export function checkProjects(
  market: ProjectMarket,
  matching: Matching<string>,
  options: ProjectCheckOptions = {},
): Stable<string> | Unstable<string> {
  requireKind(market, 'supervised');
  requireMatching(matching);
  const { errors = { kind: 'swaps' }, top = 10 } = options;
  const keepTies = keepsTies(options);
  const seats = market.seatsOf(matching);
  const asked = Judge.of(market, keepTies, errors);
  if (asked.blocking(seats, 1).length === 0) return audited(asked, seats, top, false);
  const judge = keepTies ? asked : Judge.of(market, true, errors);
  const blocking = judge.blocking(seats);
  if (blocking.length === 0) return audited(judge, seats, top, true);

  const { left, right } = market.market;
  const verdict = unstable(
    matching,
    blocking.map(([s, entry]) => [left.nameOf(s), right.nameOf(left.entries[entry])]),
    top,
  );
  const limits = judge.limitsOf(seats);
  const staff = judge.lists.right;
  // Where the project has room and its supervisor has none, the student takes the place of the supervisor's worst.
  const reasons = verdict.reasons.map((reason, i) => {
    const [s, entry] = blocking[i];
    const [rival, v] = [judge.rivalAt(limits, s, entry), market.supervisorOf[left.entries[entry]]];
    if (rival >= staff.graph.other.length) return reason;
    const at = (position: number) => ({
      rank: position + 1,
      choice: market.staff.right.choiceAt(v, position),
    });
    const drops = {
      partner: staff.nameOf(staff.graph.other[rival]),
      ...at(rival - staff.halfAt('right', v, 0)),
    };
    return { ...reason, right: { agent: reason.right.agent, ...at(market.standing[entry]), drops } };
  });
  return { ...verdict, reasons };
}

function audited(judge: Judge, seats: Seats, top: number, tiesRebroken: boolean): Stable<string> {
  const { market, staff } = judge.projects;
  const rivals = new Map<number, number>();
  const ledger = {
    listsOf: (side: SideName) => listsIn(side === 'left' ? market : staff, side),
    rivalOf({ side, agent, position }: Charged) {
      const first = judge.lists[side].halfAt(side, agent, 0);
      return side === 'left'
        ? seats[agent] - market.left.start[agent]
        : rivals.get(first + position)! - first;
    },
    placesBelow: ({ side, agent, position }: Charged, rival: number) =>
      judge.lists[side].groupAt(side, agent, position) - judge.lists[side].groupAt(side, agent, rival),
  };
  const audit = tallyRisks(ledger, judge.errors.left, top, (charge) => judge.weigh(seats, charge, rivals));
  return { stable: true, blockingPairs: [], tiesRebroken, ...audit };
}

/**
 * Explains one student's or project's outcome. A project with room may refuse because its supervisor is full.
 * O(E + n log n).
 * @throws {@link @rsm/stable!RsmError | RsmError} if that side has no such agent.
 * @example
 * ```js
 * import { bestFor, createProjectMarket, explainProjects } from '@rsm/projects';
 *
 * const market = createProjectMarket({
 *   left: { preferences: { Ana: ['Lasers'], Ben: ['Lenses'] } },
 *   supervisors: { Roy: { capacity: 1, projects: ['Lasers', 'Lenses'], preferences: ['Ana', 'Ben'] } },
 * });
 * explainProjects(market, bestFor(market, 'students'), 'left', 'Ben').betterChoices[0].supervisor; // => 'Roy'
 * ```
 */
export function explainProjects(
  market: ProjectMarket,
  matching: Matching<string>,
  side: SideName,
  name: Name,
): Explanation<string> {
  requireKind(market, 'supervised');
  requireMatching(matching);
  const plain = explain(matching.market.hasTies ? settleTies(matching) : matching, side, name);
  const { left, right } = market.market;
  const judge = Judge.of(market, true, { kind: 'none' });
  const limits = judge.limitsOf(market.seatsOf(matching));
  const betterChoices = plain.betterChoices.map((refusal): Refusal<string> => {
    if (refusal.reason !== 'blocking') return refusal;
    const [student, project] = side === 'left' ? [plain.agent, refusal.name] : [refusal.name, plain.agent];
    const [s, p] = [left.indexOf(student), right.indexOf(project)];
    const entry = left.start[s] + market.market.position('left', s, p);
    if (judge.wouldTake(limits, s, entry)) return refusal;
    return {
      ...refusal,
      reason: 'supervisor',
      supervisor: market.staff.right.nameOf(market.supervisorOf[p]),
    };
  });
  const partnersIn = (favoured: 'students' | 'supervisors') =>
    explain(bestFor(market, favoured), side, name).partners;
  const [forStudents, forSupervisors] = [partnersIn('students'), partnersIn('supervisors')];
  const [bestStable, worstStable] =
    side === 'left' ? [forStudents, forSupervisors] : [forSupervisors, forStudents];
  return { ...plain, betterChoices, bestStable, worstStable };
}
