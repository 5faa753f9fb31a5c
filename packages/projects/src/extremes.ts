import type { Matching } from '@rsm/stable';
import { requireChoice, requireKind } from '@rsm/stable/internal';
import { Instance } from './instance.js';
import type { ProjectMarket } from './market.js';

/**
 * The stable matching that is best for every student, or for the supervisors. O(E) for E list entries.
 * @example
 * ```js
 * import { bestFor, createProjectMarket } from '@rsm/projects';
 *
 * const market = createProjectMarket({
 *   left: { preferences: { Ana: ['Lasers'], Ben: ['Lenses'] } },
 *   supervisors: { Roy: { capacity: 1, projects: ['Lasers', 'Lenses'], preferences: ['Ana', 'Ben'] } },
 * });
 * bestFor(market, 'students').pairs(); // => [['Ana', 'Lasers']]
 * ```
 */
export function bestFor(market: ProjectMarket, side: 'students' | 'supervisors'): Matching<string> {
  requireKind(market, 'supervised');
  const instance = Instance.whole(market);
  const propose =
    requireChoice('The side', side, ['students', 'supervisors']) === 'students'
      ? studentsPropose
      : supervisorsOffer;
  return market.matchingOf(instance.entriesOf(propose(instance)));
}

/** Student → the option that it holds, and what that leaves of every capacity. */
class Holding {
  readonly option: Int32Array;
  readonly projectRoom: Int32Array;
  readonly supervisorRoom: Int32Array;

  constructor(private readonly instance: Instance) {
    this.option = new Int32Array(instance.start.length - 1).fill(-1);
    this.projectRoom = instance.projectSeats.slice();
    this.supervisorRoom = instance.supervisorSeats.slice();
  }

  /** Gives a student an option, or none for −1. Returns the one that it had. */
  move(student: number, option: number): number {
    const old = this.option[student];
    if (old >= 0) this.count(old, 1);
    if (option >= 0) this.count(option, -1);
    this.option[student] = option;
    return old;
  }

  private count(option: number, change: number): void {
    const project = this.instance.project[option];
    this.projectRoom[project] += change;
    this.supervisorRoom[this.instance.supervisorOf[project]] += change;
  }
}

/**
 * SPA-student. A project or supervisor that is over its limit drops its worst student, and once it has been full it
 * never again takes anyone worse than its worst then. `barred` gives each project a first slot that it refuses.
 */
export function studentsPropose(instance: Instance, barred?: Int32Array): Int32Array {
  const {
    start,
    student,
    project,
    slot,
    firstSlot,
    slotStart,
    bySlot,
    projectStart,
    byProject,
    supervisorOf,
  } = instance;
  const holding = new Holding(instance);
  const { option: held, projectRoom, supervisorRoom } = holding;
  /** The worst that each may still take: for a project as an index into `byProject`, and for a supervisor as a slot. */
  const projectLast = projectRoom.map((room, p) => (room > 0 ? projectStart[p + 1] : projectStart[p]) - 1);
  const supervisorLast = supervisorRoom.map((room, v) => (room > 0 ? firstSlot[v + 1] - 1 : -1));
  const worstOn = (p: number) => {
    while (held[student[byProject[projectLast[p]]]] !== byProject[projectLast[p]]) projectLast[p]--;
    return student[byProject[projectLast[p]]];
  };
  const worstOf = (v: number) => {
    for (; ; supervisorLast[v]--) {
      const s = student[bySlot[slotStart[supervisorLast[v]]]];
      if (held[s] >= 0 && slot[held[s]] === supervisorLast[v]) return s;
    }
  };
  const next = start.slice();
  for (let first = 0; first < held.length; first++) {
    for (let s = first; s >= 0 && next[s] < start[s + 1];) {
      const option = next[s]++;
      const p = project[option];
      const v = supervisorOf[p];
      if (projectLast[p] < projectStart[p] || slot[option] > slot[byProject[projectLast[p]]]) continue;
      if (slot[option] > supervisorLast[v] || (barred && slot[option] >= barred[p])) continue;
      holding.move(s, option);
      s = projectRoom[p] < 0 ? worstOn(p) : supervisorRoom[v] < 0 ? worstOf(v) : -1;
      if (s >= 0) holding.move(s, -1);
      if (projectRoom[p] === 0) worstOn(p);
      if (supervisorRoom[v] === 0) worstOf(v);
    }
  }
  return held;
}

/**
 * SPA-lecturer. A supervisor with room goes down its list, and offers each student the best project with room that
 * the student would move to. A student who moves frees a seat, which is first offered to those already passed.
 */
export function supervisorsOffer(instance: Instance): Int32Array {
  const { student, project, slot, firstSlot, slotStart, bySlot, projectStart, byProject, supervisorOf } =
    instance;
  const holding = new Holding(instance);
  const { option: held, projectRoom, supervisorRoom } = holding;
  const isWanted = (option: number) => held[student[option]] < 0 || option < held[student[option]];
  const [nextSlot, nextOption] = [firstSlot.slice(), projectStart.slice()];
  const waiting = [...supervisorRoom.keys()];
  while (waiting.length > 0) {
    const v = waiting.pop()!;
    while (supervisorRoom[v] > 0 && nextSlot[v] < firstSlot[v + 1]) {
      const options = bySlot.subarray(slotStart[nextSlot[v]], slotStart[++nextSlot[v]]);
      let offer = options.find((option) => projectRoom[project[option]] > 0 && isWanted(option)) ?? -1;
      while (offer >= 0) {
        const freed = holding.move(student[offer], offer);
        if (freed < 0) break;
        const p = project[freed];
        waiting.push(supervisorOf[p]);
        // Students only ever move up, so one who does not want the project now never will.
        while (nextOption[p] < projectStart[p + 1] && !isWanted(byProject[nextOption[p]])) nextOption[p]++;
        offer =
          nextOption[p] < projectStart[p + 1] && slot[byProject[nextOption[p]]] < nextSlot[supervisorOf[p]]
            ? byProject[nextOption[p]]
            : -1;
      }
    }
  }
  return held;
}
