import type { SideName } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { IntList } from '../input/int-list.js';
import type { SideData, Sides } from '../input/side-builder.js';
import type { ReadOptions } from './options.js';

/** Those who own the right side's projects, and rank the left side in their place. */
export interface SupervisorData extends SideData {
  /** Project → its supervisor. */
  readonly supervisorOf: readonly number[];
}

/** A market as its files give it, ready for `marketFromIndices`. */
export interface MarketData extends Readonly<Record<SideName, SideData>> {
  readonly supervisors?: SupervisorData;
  /** Whether it is one group whose members rank each other. Both sides are then that group. */
  readonly roommates?: boolean;
  /** Pairs of a left and a right index that the right agent has vetoed, even if it takes those whom it left out. */
  readonly vetoed?: readonly (readonly [number, number])[];
}

/** Turns what the readers collected into data. */
export function finish({ left, right, supervisors, acceptsAll }: Sides, options: ReadOptions): MarketData {
  const { reading } = left;
  const vetoed = [...right.vetoes].flatMap(([r, refused]) => [...refused].map((l) => [l, r] as const));
  if (left === right) {
    const group = left.finish();
    if (
      Array.from(group.capacities ?? []).some((seats) => seats !== 1) ||
      group.minimums ||
      options.seats !== undefined ||
      left.priorities.length > 0
    )
      reading.fail(
        left.home,
        'in a group of roommates everyone has one partner, so capacities, minimums and priorities have no meaning. Remove them.',
      );
    return { left: group, right: group, roommates: true, ...(vetoed.length > 0 && { vetoed }) };
  }
  right.defaultCapacity = options.seats;
  const data = { left: left.finish(), right: right.finish() };
  if (data.left.minimums)
    reading.fail(left.home, 'only the right side can have minimums. Remove them, or exchange the sides.');
  const takesAll = acceptsAll || (left.priorities.length > 0 && options.unranked !== 'unacceptable');
  const ranker = (side: SideData, ownerOf: (project: number) => number) =>
    takesAll || left.priorities.length > 0
      ? completed(side, data.left, ownerOf, left.priorities, takesAll)
      : side;
  if (!supervisors)
    return { left: data.left, right: ranker(data.right, (r) => r), ...(vetoed.length > 0 && { vetoed }) };

  const supervisorOf = right.ids.map((_, project) => {
    const { id, place } = right.supervisors.get(project) ?? {};
    if (id === undefined)
      reading.problem(
        right.home,
        `${quote(right.nameOf(project))} has no supervisor. Give it one, in a table under the heading "Supervisor".`,
      );
    else if (supervisors.find(id) < 0) supervisors.reportUnknown(id, place!());
    return id === undefined ? -1 : supervisors.find(id);
  });
  if (data.right.preferences.entries.length > 0)
    reading.problem(
      right.home,
      'with supervisors, only they rank the students. Move these lists to the supervisors, or pass over them.',
    );
  reading.throwProblems();
  supervisors.noteMissingCapacities(supervisors.home);
  const staff = ranker(supervisors.finish(), (project) => supervisorOf[project]);
  for (const [v, refused] of supervisors.vetoes)
    supervisorOf.forEach(
      (owner, r) => owner === v && vetoed.push(...[...refused].map((l) => [l, r] as const)),
    );
  return { ...data, supervisors: { ...staff, supervisorOf }, ...(vetoed.length > 0 && { vetoed }) };
}

/** A side whose lists end, if it `takesAll`, in a tie of the applicants that they left out, and whose ties go by priority. */
function completed(
  side: SideData,
  left: SideData,
  ownerOf: (project: number) => number,
  priorities: readonly Float64Array[],
  takesAll: boolean,
): SideData {
  const applicants = side.names.map((): number[] => []);
  for (let l = 0; takesAll && l < left.names.length; l++) {
    for (let e = left.preferences.start[l]; e < left.preferences.start[l + 1]; e++)
      applicants[ownerOf(left.preferences.entries[e])].push(l);
  }
  const compare = (a: number, b: number) => {
    for (const keys of priorities) if (keys[a] !== keys[b]) return keys[a] < keys[b] ? -1 : 1;
    return 0;
  };
  const [start, entries, tiers] = [new IntList(), new IntList(), new IntList()];
  const given = side.preferences;
  start.push(0);
  applicants.forEach((all, agent) => {
    const groups: number[][] = [];
    const rest = new Set(all);
    for (let e = given.start[agent]; e < given.start[agent + 1]; e++) {
      if (e === given.start[agent] || !given.tiers || given.tiers[e] !== given.tiers[e - 1]) groups.push([]);
      groups.at(-1)!.push(given.entries[e]);
      rest.delete(given.entries[e]);
    }
    for (const group of [...groups, [...rest]]) {
      group.sort(compare).forEach((l, i) => {
        tiers.push(
          i > 0 && compare(group[i - 1], l) === 0 ? tiers.values[entries.length - 1] : entries.length,
        );
        entries.push(l);
      });
    }
    start.push(entries.length);
  });
  return { ...side, preferences: { start: start.view(), entries: entries.view(), tiers: tiers.view() } };
}

/** Warns where the result itself looks like a misreading. */
export function judge(
  { left, right, roommates }: MarketData,
  { left: builder }: Sides,
  isTable: boolean,
): void {
  const { reading } = builder;
  const holdsChoices = reading.plans
    .get('left')
    ?.columns.some(({ role }) => ['choice', 'ranking', 'value', 'agent'].includes(role));
  if (isTable && !holdsChoices)
    reading.fail(
      builder.home,
      'no choice was found in this table, so nobody could be placed. Name its columns of choices with --column HEADING=choice.',
      'RSM_AMBIGUOUS',
    );
  const seatsOf = (side: SideData) =>
    side.names.reduce((sum, _, agent) => sum + (side.capacities?.[agent] ?? 1), 0);
  if (isTable && !roommates && right.names.length >= 20 && 5 * seatsOf(left) < right.names.length)
    reading.warnings.push(
      `Only ${left.names.length} agents were read as the left side, and ${right.names.length} as the right. If the sides look exchanged, give the other table first, or turn the matrix round.`,
    );
}
