import type { Work } from '@rsm/robust/internal';
import { type Name, seededRandom } from '@rsm/stable';
import type { Goal } from '@rsm/ties';
import { budgetFor, CheapestMatchings, compareScores, costsOf, groupCosts } from '@rsm/ties/internal';
import { studentsPropose } from './extremes.js';
import { between, Instance } from './instance.js';
import type { Judge } from './judge.js';
import type { Seats } from './market.js';

/** Every assignment is tried only among so many students, and within so many steps at an effort of 1. */
const EXHAUST = { students: 60, steps: 2e7 };

/** The climb's share of the search's usual budget. Once the goals that are sums are proven, there is far less left to gain. */
const CLIMB_SHARE = { forSums: 0.5, forRisk: 0.05 };

/** The chance that a student who moves to the front of the ties is drawn among the unplaced. */
const UNPLACED_FIRST = 0.7;

/** The best stable matching so far of tied lists with supervisors, and the three ways to better it. */
export class TiedProjects {
  seats: Seats = new Int32Array();
  placedAtMost = Infinity;
  private score = [Infinity];
  /** Goal → a bound that holds among the matchings that reach the bounds before it. */
  private floors: number[];
  /** Goal → edge → its cost. Risk has none. */
  private readonly costs: (Int32Array | undefined)[];

  constructor(
    private readonly judge: Judge,
    private readonly goals: readonly Goal[],
    near: Iterable<readonly [Name, Name]> | undefined,
    private readonly byName: boolean,
  ) {
    this.costs = goals.map((goal) => (goal === 'robust' ? undefined : costsOf(goal, judge.lists.left, near)));
    this.floors = this.costs.map((cost) => (cost ? -Infinity : 0));
  }

  get provenGoals(): number {
    const open = this.goals.findIndex((_, goal) => this.score[goal] > this.floors[goal]);
    return open < 0 ? this.goals.length : open;
  }

  /** Returns the score, which is infinite if the matching is not stable. */
  offer(seats: Seats): number[] {
    if (this.judge.blocking(seats, 1).length > 0) return [Infinity];
    const score = this.costs.map((cost) => (cost ? this.sum(cost, seats) : this.judge.weigh(seats)));
    if (compareScores(score, this.score) < 0) [this.seats, this.score] = [seats.slice(), score];
    return score;
  }

  *search(effort: number): Work {
    const isOpen = () => this.provenGoals < this.goals.length;
    const relaxed = this.relax();
    yield;
    if (isOpen()) yield* this.exhaust(EXHAUST.steps * Math.max(1, effort));
    const share = this.costs.slice(this.provenGoals).some(Boolean)
      ? CLIMB_SHARE.forSums
      : CLIMB_SHARE.forRisk;
    const climb = this.redraw(relaxed, share * effort * budgetFor(this.judge.projects.standing.length));
    while (isOpen() && !climb.next().done) yield;
    if (this.goals[0] === 'placed' && this.provenGoals > 0) this.placedAtMost = 0 - this.score[0];
  }

  private sum(cost: Int32Array, seats: Seats): number {
    return seats.reduce(
      (total, entry) => (entry < 0 ? total : total + cost[this.judge.halves.left[entry]]),
      0,
    );
  }

  /** The best matching with stability forgotten. If the supervisors rank nobody, whoever blocked it could better it. */
  private relax(): Seats {
    const { projects, lists, halves } = this.judge;
    const { graph, indexOf } = lists.left;
    const owners = this.judge.inOrder('right', this.byName);
    const placeOf = new Map(owners.map((v, place) => [v, place]));
    const flow = () =>
      new CheapestMatchings(graph, {
        of: (agent) => placeOf.get(projects.supervisorOf[indexOf[agent]])!,
        limits: Int32Array.from(owners, (v) => projects.staff.right.capacities[v]),
      });
    const { start, capacities } = projects.market.left;
    const seatsIn = (held: Uint8Array) =>
      capacities.map(
        (_, s) => between(start[s], start[s + 1]).find((entry) => held[halves.left[entry]]) ?? -1,
      );
    const placed = costsOf('placed', lists.left);
    const largest = flow();
    this.placedAtMost = largest.narrowBy(placed).reduce((sum, held) => sum + held, 0);
    const cheapest = this.goals[0] === 'placed' ? largest : flow();
    for (const [goal, cost] of this.costs.entries()) {
      if (!cost) break;
      this.floors[goal] = this.sum(
        cost,
        seatsIn(goal === 0 && cheapest === largest ? largest.held : cheapest.narrowBy(cost)),
      );
    }
    for (const cost of [placed, groupCosts(graph, 'left')])
      if (this.offer(seatsIn(cheapest.held))[0] === Infinity) cheapest.narrowBy(cost);
    this.offer(seatsIn(cheapest.held));
    return seatsIn(cheapest.held);
  }

  /** Tries every assignment that could be better. If that ends within the steps, the incumbent is proven. */
  private *exhaust(steps: number): Work {
    const { projects, halves } = this.judge;
    const { market, staff, supervisorOf } = projects;
    const { start, entries, size, capacities } = market.left;
    if (size > EXHAUST.students) return;
    const students = this.judge.inOrder('left', this.byName);
    const optionsAt = (depth: number) => {
      const s = students[depth];
      return [...between(start[s], capacities[s] > 0 ? start[s + 1] : 0), -1];
    };
    const seats = new Int32Array(size).fill(-1);
    const [projectRoom, supervisorRoom] = [market.right.capacities.slice(), staff.right.capacities.slice()];
    const count = (entry: number, change: number) =>
      entry < 0 ||
      Math.min(
        (projectRoom[entries[entry]] += change),
        (supervisorRoom[supervisorOf[entries[entry]]] += change),
      ) >= 0;
    /** Goal → depth → the least that the students from there on can cost. */
    const rests = this.costs.map((cost) => {
      const rest = new Float64Array(size + 1);
      for (let depth = size - 1; cost && depth >= 0; depth--)
        rest[depth] =
          rest[depth + 1] +
          Math.min(...optionsAt(depth).map((entry) => (entry < 0 ? 0 : cost[halves.left[entry]])));
      return rest;
    });
    for (const stack = size > 0 ? [optionsAt(0)] : []; stack.length > 0;) {
      if ((steps -= 4 * size + 20) < 0) return;
      const depth = stack.length - 1;
      const s = students[depth];
      count(seats[s], 1);
      const entry = stack[depth].shift();
      seats[s] = entry ?? -1;
      if (entry === undefined) stack.pop();
      if (entry === undefined || !count(entry, -1)) continue;
      if (
        compareScores(
          this.costs.map((cost, goal) => (cost ? this.sum(cost, seats) + rests[goal][depth + 1] : 0)),
          this.score,
        ) >= 0
      )
        continue;
      if (depth + 1 < size) stack.push(optionsAt(depth + 1));
      else {
        this.offer(seats);
        steps -= 10 * entries.length;
        yield;
      }
    }
    this.floors = this.score;
  }

  /**
   * Climbs over the ways to break ties. They first favour the relaxed matching. Then a few students at a time, mostly
   * unplaced ones, move to the front of the supervisors' ties, and shuffle their own.
   */
  private *redraw(relaxed: Seats, steps: number): Work {
    const { projects, lists, halves } = this.judge;
    const { market, staff, supervisorOf } = projects;
    const { start, entries, capacities } = market.left;
    const random = seededRandom(market.tieBreaking.seed);
    const students = this.judge.inOrder('left', true);
    const run = (merit: Float64Array) => {
      // A student's merit with a supervisor is that of its best entry there.
      const withStaff = new Float64Array(staff.right.entries.length);
      merit.forEach((value, entry) => {
        const listed = staff.right.start[supervisorOf[entries[entry]]] + projects.standing[entry];
        withStaff[listed] = Math.max(withStaff[listed], value);
      });
      const tierOf = (tiers: Int32Array | undefined, at: number) => tiers?.[at] ?? at;
      const order = new Int32Array(withStaff.length);
      order
        .map((_, at) => at)
        .sort(
          (a, b) =>
            tierOf(staff.right.tiers, a) - tierOf(staff.right.tiers, b) ||
            withStaff[b] - withStaff[a] ||
            a - b,
        )
        .forEach((listed, at) => (order[listed] = at));
      const entriesOf = (s: number) =>
        between(start[s], capacities[s] > 0 ? start[s + 1] : 0).sort(
          (a, b) =>
            lists.left.graph.group[halves.left[a]] - lists.left.graph.group[halves.left[b]] ||
            merit[b] - merit[a] ||
            a - b,
        );
      const instance = new Instance(projects, { students: [...capacities.keys()], entriesOf, order });
      const seats = instance.entriesOf(studentsPropose(instance));
      return { merit, seats, score: this.offer(seats) };
    };
    const favouring = (seats: Seats) => {
      const merit = new Float64Array(entries.length);
      for (const entry of seats) if (entry >= 0) merit[entry] = 1;
      return merit;
    };
    let current = run(favouring(relaxed));
    for (let round = 2; (steps -= 60 * entries.length + 2000) > 0; round++) {
      const merit = current.merit.slice();
      const unplaced = students.filter((s) => current.seats[s] < 0);
      for (let left = 1 + Math.floor(random() ** 4 * (3 + students.length / 50)); left > 0; left--) {
        const pool = unplaced.length > 0 && random() < UNPLACED_FIRST ? unplaced : students;
        const s = pool[Math.floor(random() * pool.length)];
        for (let entry = start[s]; entry < start[s + 1]; entry++) merit[entry] = round + random();
      }
      const next = run(merit);
      if (compareScores(next.score, current.score) <= 0) current = next;
      yield;
    }
  }
}
