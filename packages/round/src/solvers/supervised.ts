import { type Market, Matching, type Refusal, type SideName } from '@rsm/matching';
import type { ProjectMarket } from '@rsm/matching/projects';
import type { PairList } from '../pairs.js';
import { type Obstacles, Seating } from './seating.js';

/** The obstacles of projects, and where a project has room, those of its supervisor. */
export class SupervisedSeating implements Obstacles {
  private readonly market: Market<string>;
  private readonly projects: Seating;
  private readonly supervisors: Seating;
  /** Student → the supervisor that it is with, or −1. */
  private readonly supervisorWith: Int32Array;

  constructor(
    private readonly whole: ProjectMarket,
    matching: Matching<string>,
    pins: PairList,
  ) {
    const { market, supervisorOf } = whole;
    const withSupervisors = (pairs: PairList) =>
      pairs.map(([student, project]) => [student, this.nameOver(market.right.indexOf(project))] as const);
    this.market = market;
    this.projects = new Seating(matching, pins);
    this.supervisors = new Seating(
      Matching.from(whole.staff, withSupervisors(matching.pairs())),
      withSupervisors(pins),
    );
    this.supervisorWith = new Int32Array(market.left.size).fill(-1);
    matching.agents.left.forEach((student, pair) => {
      this.supervisorWith[student] = supervisorOf[matching.agents.right[pair]];
    });
  }

  lackOfRoom(student: number, project: number) {
    if (!this.projects.hasRoom(project)) return { reason: 'full' } as const;
    const supervisor = this.whole.supervisorOf[project];
    const hasRoom = this.supervisors.hasRoom(supervisor) || this.supervisorWith[student] === supervisor;
    return hasRoom ? undefined : ({ reason: 'supervisor' } as const);
  }

  reason(side: SideName, agent: number, position: number) {
    const own = this.projects.reason(side, agent, position);
    const [student, project] = this.pairAt(side, agent, position);
    if (own !== 'blocking' || this.lackOfRoom(student, project)?.reason !== 'supervisor') return own;
    const supervisor = this.whole.supervisorOf[project];
    const standing = this.whole.staff.position('right', supervisor, student);
    const answer = this.supervisors.answer('right', supervisor, standing);
    return answer === 'blocking' || answer === 'pinned' ? answer : 'supervisor';
  }

  refusal(side: SideName, agent: number, position: number): Refusal<string> {
    const [own, reason] = [this.projects.refusal(side, agent, position), this.reason(side, agent, position)];
    const { name, choice } = own;
    if (reason === own.reason) return own;
    if (reason === 'pinned') return { name, choice, reason };
    const supervisor = this.nameOver(this.pairAt(side, agent, position)[1]);
    return { name, choice, rank: position + 1, reason: 'supervisor', supervisor };
  }

  private pairAt(side: SideName, agent: number, position: number): [student: number, project: number] {
    const other = this.market[side].entries[this.market[side].start[agent] + position];
    return side === 'left' ? [agent, other] : [other, agent];
  }

  private nameOver(project: number): string {
    return this.whole.staff.right.nameOf(this.whole.supervisorOf[project]);
  }
}
