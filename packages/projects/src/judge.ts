import type { ErrorModel } from '@rsm/robust';
import type { Charge, MoveCounts } from '@rsm/robust/internal';
import { RsmError, type SideName } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import {
  countMoves,
  ownerOf,
  passingWeight,
  tiedErrors,
  type TiedErrors,
  TiedMarket,
} from '@rsm/ties/internal';
import type { ProjectMarket, Seats } from './market.js';

/** A threshold that every student passes, and one that none does. */
const [ANYONE, NOBODY] = [2 ** 31 - 1, -1];

/** What a matching leaves of the projects and the supervisors. Students go by their halves in the supervisors' lists. */
export interface Limits {
  readonly seats: Seats;
  /** The worst student of one that is full. Otherwise ANYONE, or with no seats NOBODY. */
  readonly project: Int32Array;
  readonly supervisor: Int32Array;
}

const lastJudges = new WeakMap<ProjectMarket, { key: string; judge: Judge }>();

/** Stability and risk from the definitions. With `keepsTies` they go by the lists as given, and otherwise by the lottery's. */
export class Judge {
  /** The students' lists, and the supervisors'. */
  readonly lists: Record<SideName, TiedMarket<string>>;
  readonly errors: Record<SideName, TiedErrors>;
  /** Student's entry → its half in the student's list, and the student's in the supervisor's. */
  readonly halves: Record<SideName, Int32Array>;

  /** A solve and the audit after it ask for the same judge. */
  static of(projects: ProjectMarket, keepsTies: boolean, model: ErrorModel): Judge {
    const [last, key] = [lastJudges.get(projects), JSON.stringify([keepsTies, model])];
    if (last?.key === key) return last.judge;
    return lastJudges.set(projects, { key, judge: new Judge(projects, keepsTies, model) }).get(projects)!
      .judge;
  }

  private constructor(
    readonly projects: ProjectMarket,
    keepsTies: boolean,
    model: ErrorModel,
  ) {
    const { market, staff, supervisorOf, standing } = projects;
    const [left, right] = [market, staff].map(
      (one) => new TiedMarket(keepsTies || !one.hasTies ? one : one.reordered({})),
    );
    this.lists = { left, right };
    this.halves = { left: new Int32Array(standing.length), right: new Int32Array(standing.length) };
    for (let s = 0; s < market.left.size; s++) {
      for (let entry = market.left.start[s]; entry < market.left.start[s + 1]; entry++) {
        this.halves.left[entry] = left.halfAt('left', s, entry - market.left.start[s]);
        this.halves.right[entry] = right.halfAt(
          'right',
          supervisorOf[market.left.entries[entry]],
          standing[entry],
        );
      }
    }
    let counts: MoveCounts | undefined;
    const count = (sides: readonly SideName[]) =>
      (counts ??= sides.map((side) => countMoves(this.lists[side].graph, [side])).reduce(added));
    const bound = (side: SideName) => tiedErrors(this.lists[side], this.partOf(model, side), count);
    this.errors = { left: bound('left'), right: bound('right') };
  }

  /** The students or the supervisors: as they were given, or by name. */
  inOrder(side: SideName, byName: boolean): number[] {
    const { indexOf, graph } = this.lists[side];
    const named = side === 'left' ? indexOf.subarray(0, graph.leftCount) : indexOf.subarray(graph.leftCount);
    return Array.from(byName ? named : named.keys());
  }

  /** @throws {@link RsmError} for a supervisor over its limit. */
  limitsOf(seats: Seats): Limits {
    const { market, staff, supervisorOf } = this.projects;
    const [projectRoom, supervisorRoom] = [market.right.capacities.slice(), staff.right.capacities.slice()];
    const [project, supervisor] = [projectRoom, supervisorRoom].map(({ length }) =>
      new Int32Array(length).fill(NOBODY),
    );
    for (let s = 0; s < seats.length; s++) {
      if (seats[s] < 0) continue;
      const [p, half] = [market.left.entries[seats[s]], this.halves.right[seats[s]]];
      project[p] = Math.max(project[p], half);
      supervisor[supervisorOf[p]] = Math.max(supervisor[supervisorOf[p]], half);
      projectRoom[p]--;
      supervisorRoom[supervisorOf[p]]--;
    }
    const over = [...supervisorRoom.keys()].filter((v) => supervisorRoom[v] < 0);
    if (over.length > 0) {
      const { capacities } = staff.right;
      const lines = over
        .slice(0, 20)
        .map(
          (v) =>
            `${quote(staff.right.nameOf(v))} is over capacity: ${capacities[v] - supervisorRoom[v]} matched, room for ${capacities[v]}.`,
        );
      throw new RsmError(
        `The matching is not valid for this market. Correct these supervisors:\n  ${lines.join('\n  ')}`,
      );
    }
    return {
      seats,
      project: project.map((worst, p) => (projectRoom[p] > 0 ? ANYONE : worst)),
      supervisor: supervisor.map((worst, v) => (supervisorRoom[v] > 0 ? ANYONE : worst)),
    };
  }

  /** The half of the student whom `s` must beat to get the project at `entry`, or ANYONE or NOBODY. */
  rivalAt({ seats, project, supervisor }: Limits, s: number, entry: number): number {
    const { market, supervisorOf } = this.projects;
    const p = market.left.entries[entry];
    if (project[p] !== ANYONE) return project[p];
    return seats[s] >= 0 && supervisorOf[market.left.entries[seats[s]]] === supervisorOf[p]
      ? ANYONE
      : supervisor[supervisorOf[p]];
  }

  wouldTake(limits: Limits, s: number, entry: number): boolean {
    const [rival, { group }] = [this.rivalAt(limits, s, entry), this.lists.right.graph];
    return rival === ANYONE || (rival !== NOBODY && group[this.halves.right[entry]] < group[rival]);
  }

  /** One past the last entry that a student strictly prefers to what it has. */
  wantsUpTo(seats: Seats, s: number): number {
    const { start, capacities } = this.projects.market.left;
    if (seats[s] < 0) return start[s + +(capacities[s] > 0)];
    const [{ group, groupStart }, half] = [this.lists.left.graph, this.halves.left[seats[s]]];
    return seats[s] - (half - groupStart[group[half]]);
  }

  /** The blocking pairs, as a student and an entry, up to some number. */
  blocking(seats: Seats, most = Infinity): [number, number][] {
    const limits = this.limitsOf(seats);
    const pairs: [number, number][] = [];
    for (let s = 0; s < seats.length && pairs.length < most; s++) {
      for (
        let entry = this.projects.market.left.start[s], end = this.wantsUpTo(seats, s);
        entry < end;
        entry++
      )
        if (this.wouldTake(limits, s, entry)) pairs.push([s, entry]);
    }
    return pairs;
  }

  /**
   * The weight of the errors that break a stable matching. In a student's list, a project that would take the student
   * rises above its own, or its own sinks. In a supervisor's, one who wants a project rises above the rival for it, or
   * one who could be that rival sinks. `rivals` receives, for each risky half of a supervisor, the half that it must pass.
   */
  weigh(seats: Seats, charge?: Charge, rivals = new Map<number, number>()): number {
    const { market, supervisorOf } = this.projects;
    const limits = this.limitsOf(seats);
    const sums = { left: new Map<number, number>(), right: new Map<number, number>() };
    let total = 0;
    const add = (side: SideName, half: number, weight: number) => {
      total += weight;
      if (charge && weight > 0) sums[side].set(half, (sums[side].get(half) ?? 0) + weight);
    };
    /** The best who wants a full project, and the best who wants any of a supervisor's projects with room. */
    const [atProject, atSupervisor] = [limits.project, limits.supervisor].map(({ length }) =>
      new Int32Array(length).fill(ANYONE),
    );
    const rivalOf = new Int32Array(this.lists.right.graph.other.length).fill(NOBODY);
    for (let s = 0; s < seats.length; s++) {
      const wanted = this.wantsUpTo(seats, s);
      for (let entry = market.left.start[s]; entry < wanted; entry++) {
        const [p, half, rival] = [
          market.left.entries[entry],
          this.halves.right[entry],
          this.rivalAt(limits, s, entry),
        ];
        if (rival === NOBODY) continue;
        rivalOf[half] = Math.max(rivalOf[half], rival);
        if (limits.project[p] === ANYONE)
          atSupervisor[supervisorOf[p]] = Math.min(atSupervisor[supervisorOf[p]], half);
        else atProject[p] = Math.min(atProject[p], half);
      }
      if (seats[s] < 0) continue;
      let first = -1;
      for (let entry = wanted; entry < market.left.start[s + 1]; entry++) {
        if (entry === seats[s] || !this.wouldTake(limits, s, entry)) continue;
        add(
          'left',
          this.halves.left[entry],
          this.moving('left', this.halves.left[entry], this.halves.left[seats[s]], true),
        );
        if (first < 0) first = this.halves.left[entry];
      }
      if (first >= 0) add('left', first, this.moving('left', this.halves.left[seats[s]], first, false));
    }
    for (let half = 0; half < rivalOf.length; half++)
      if (rivalOf[half] !== NOBODY) add('right', half, this.moving('right', half, rivalOf[half], true));
    for (const entry of seats.filter((one) => one >= 0)) {
      const first = Math.min(
        atProject[market.left.entries[entry]],
        atSupervisor[supervisorOf[market.left.entries[entry]]],
      );
      if (first !== ANYONE) add('right', first, this.moving('right', this.halves.right[entry], first, false));
    }
    for (const side of charge ? (['left', 'right'] as const) : []) {
      const { graph, indexOf } = this.lists[side];
      for (const [half, weight] of sums[side]) {
        if (side === 'right') rivals.set(half, rivalOf[half]);
        charge!(side, indexOf[ownerOf(graph, half)], half - graph.start[ownerOf(graph, half)], weight);
      }
    }
    return total;
  }

  /** The weight of the errors that take one half past another of its list. */
  private moving(side: SideName, half: number, past: number, rises: boolean): number {
    const { graph } = side === 'left' ? this.lists.left : this.lists.right;
    const errors = side === 'left' ? this.errors.left : this.errors.right;
    const { builtIn } = errors;
    const own = graph.group[half];
    const far = graph.group[past];
    // Most entries stand too far apart for any move.
    if (builtIn && Math.abs(own - far) > Math.max(1, builtIn.up.reach, builtIn.down.reach)) return 0;
    if (builtIn && !builtIn.sides.includes(side)) return 0;
    return passingWeight(graph, errors, ownerOf(graph, half), half, far, rises);
  }

  /** Listed errors with those of the other side turned into "no error", so that both sides share one scale. */
  private partOf(model: ErrorModel, side: SideName): ErrorModel {
    if (model?.kind !== 'listed' || !Array.isArray(model.entries)) return model;
    if (model.entries.some((entry) => entry?.left ?? entry?.right))
      throw new RsmError(
        'Scenarios cannot be combined with supervisors. List shifts in their place.',
        'RSM_UNSUPPORTED',
      );
    const { left, right } = this.projects.staff;
    const entries = model.entries.map((entry) => {
      const owner =
        entry?.side ??
        (left.indexOf(entry?.agent ?? '') < 0 && right.indexOf(entry?.agent ?? '') >= 0 ? 'right' : 'left');
      if (entry?.agent === undefined) return entry;
      return (owner === 'right') === (side === 'right')
        ? { ...entry, side: owner }
        : { weight: entry.weight, source: entry.source };
    });
    return { kind: 'listed', entries };
  }
}

function added(a: MoveCounts, b: MoveCounts): MoveCounts {
  const sum = (x: Float64Array, y: Float64Array) =>
    (x.length < y.length ? y : x).map((_, d) => (x[d] ?? 0) + (y[d] ?? 0));
  return { up: sum(a.up, b.up), down: sum(a.down, b.down), loneDown: a.loneDown + b.loneDown };
}
