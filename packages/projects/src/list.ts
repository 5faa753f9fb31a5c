import type { Matching } from '@rsm/stable';
import { requireKind } from '@rsm/stable/internal';
import { studentsPropose, supervisorsOffer } from './extremes.js';
import { between, Instance } from './instance.js';
import { Judge } from './judge.js';
import type { ProjectMarket, Seats } from './market.js';

/**
 * Every stable matching once, the students' best first. There may be exponentially many, and the time between two
 * has no proven bound. It returns false if it has spent its `budget` of steps first.
 * @example
 * ```js
 * import { createProjectMarket, projectMatchings } from '@rsm/projects';
 *
 * const market = createProjectMarket({
 *   left: { preferences: { Ana: ['Lasers'], Ben: ['Lenses'] } },
 *   supervisors: { Roy: { capacity: 1, projects: ['Lasers', 'Lenses'], preferences: ['Ana', 'Ben'] } },
 * });
 * [...projectMatchings(market)].length; // => 1
 * ```
 */
export function* projectMatchings(
  market: ProjectMarket,
  budget = Infinity,
): Generator<Matching<string>, boolean> {
  requireKind(market, 'supervised');
  for (const { steps, seats } of new Listing(Judge.of(market, false, { kind: 'none' }))) {
    if (seats) yield market.matchingOf(seats);
    if ((budget -= steps) < 0) return false;
  }
  return true;
}

/** The stable matchings of the lottery's lists. Each step of the search gives its cost, and perhaps a matching. */
export class Listing implements Iterable<{ steps: number; seats?: Seats }> {
  /** The students' best stable matching, and the supervisors', which is the students' worst. If they are equal they are one array. */
  readonly best: Seats;
  readonly worst: Seats;

  constructor(
    private readonly judge: Judge,
    private readonly byName = false,
  ) {
    const whole = Instance.whole(judge.projects);
    this.best = whole.entriesOf(studentsPropose(whole));
    const worst = whole.entriesOf(supervisorsOffer(whole));
    this.worst = worst.every((entry, s) => entry === this.best[s]) ? this.best : worst;
  }

  /**
   * Only students whose extremes differ take part. A student who does worse than some project is, in any stable
   * matching, worse than all on that project. So a node bars some projects from some slot on, and the students'
   * best matching under those bars is at least as good for each as every stable matching that keeps to them. Its
   * children divide the rest by the first student who does worse.
   */
  *[Symbol.iterator](): Generator<{ steps: number; seats?: Seats }> {
    const { judge, best, worst } = this;
    const students = judge.inOrder('left', this.byName).filter((s) => best[s] !== worst[s]);
    const fixed = best.map((entry, s) => (entry === worst[s] ? entry : -1));
    const instance = new Instance(judge.projects, {
      students,
      entriesOf: (s) => between(best[s], worst[s] + 1),
      fixed,
    });
    const nodeSteps = 10 * instance.entry.length + instance.projectSeats.length;
    /** `kept` gives the students who must stay as they are in some ancestor their option there, and the others −1. */
    const visit = (barred: Int32Array, kept: Int32Array) => {
      const held = studentsPropose(instance, barred);
      return held.every((option, i) => option >= 0 && (kept[i] < 0 || kept[i] === option))
        ? { barred, kept, held, next: 0 }
        : undefined;
    };
    const found = (held: Int32Array) => {
      const seats = best.slice();
      students.forEach((s, i) => (seats[s] = instance.entry[held[i]]));
      return {
        steps: 4 * judge.projects.standing.length,
        seats: judge.blocking(seats, 1).length === 0 ? seats : undefined,
      };
    };
    const stack = [
      visit(
        instance.projectSeats.map(() => 2 ** 31 - 1),
        new Int32Array(students.length).fill(-1),
      )!,
    ];
    yield found(stack[0].held);
    while (stack.length > 0) {
      const node = stack.at(-1)!;
      const i = node.next++;
      if (i === students.length) stack.pop();
      if (i === students.length || node.kept[i] >= 0) continue;
      const option = node.held[i];
      const child =
        option + 1 < instance.start[i + 1] &&
        visit(node.barred.with(instance.project[option], instance.slot[option]), node.kept.slice());
      node.kept[i] = option;
      yield { steps: nodeSteps };
      if (!child) continue;
      stack.push(child);
      yield found(child.held);
    }
  }
}
