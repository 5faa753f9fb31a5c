import { quote, toDo } from '@rsm/stable/internal';
import type { MarketData, SideData } from '../input/market-data.js';
import type { Sides } from '../input/side-builder.js';
import { completed } from './completion.js';
import { resolveLimits, type WrittenLimit } from './limits.js';
import type { ReadOptions } from '../input/options.js';

/** Refuses two sides where one group was asked for. */
export function requireKindAsked({ left, right }: Sides, file: string, options: ReadOptions): void {
  if (options.roommates && left !== right)
    left.reading.fail('not-a-group', file, 'this is a market of two sides.', {
      remedies: [toDo('Read it so', { change: { roommates: null } })],
    });
}

/** Turns what the readers collected, and the limits that were written beside it, into data. */
export function dataFrom(
  sides: Sides,
  written: readonly WrittenLimit[],
  options: ReadOptions,
  isTable: boolean,
): MarketData {
  const { reading } = sides.left;
  if (options.cutoff !== undefined && !reading.hasScores)
    reading.warn('no-effect', undefined, 'The cutoff has no effect, because no table holds scores.');
  if (options.sides) [sides.right.name, sides.left.name] = [options.sides.at(-1), options.sides[0]];
  const limits = resolveLimits(sides, written);
  const data = {
    ...finish(sides, options),
    ...(limits.length > 0 && { limits }),
    ...(sides.formulas && { formulas: sides.formulas }),
  };
  reading.throwProblems();
  judge(data, sides, isTable);
  return data;
}

function finish({ left, right, supervisors, acceptsAll }: Sides, options: ReadOptions): MarketData {
  const { reading } = left;
  const vetoed = [...right.vetoes].flatMap(([r, refused]) => [...refused].map((l) => [l, r] as const));
  if (left === right) {
    const group = left.finish();
    if (
      Array.from(group.capacities ?? []).some((seats) => seats !== 1) ||
      group.minimums ||
      (options.seats ?? options.leftSeats) !== undefined ||
      left.priorities.length > 0
    )
      reading.fail(
        'unfit-for-group',
        left.place,
        'in a group of roommates everyone has one partner, so capacities, minimums and priorities have no meaning. Remove them.',
      );
    return { left: group, right: group, roommates: true, ...(vetoed.length > 0 && { vetoed }) };
  }
  left.defaultCapacity = options.leftSeats;
  right.defaultCapacity = options.seats;
  const data = { left: left.finish(), right: right.finish() };
  const takesAll = acceptsAll || (left.priorities.length > 0 && options.unranked !== 'unacceptable');
  const { priorities } = left;
  const completing = ({ preferences: given }: SideData) =>
    (takesAll || priorities.length > 0) && { completion: { given, takesAll, priorities } };
  if (!supervisors)
    return completed({ ...data, ...completing(data.right), ...(vetoed.length > 0 && { vetoed }) });

  const supervisorOf = right.ids.map((_, project) => {
    const { id, place } = right.supervisors.get(project) ?? {};
    if (id === undefined)
      reading.problem(
        'missing-supervisor',
        right.place,
        `${quote(right.nameOf(project))} has no supervisor. Give it one, in a table under the heading "Supervisor".`,
      );
    else if (supervisors.find(id) < 0) supervisors.reportUnknown(id, place!());
    return id === undefined ? -1 : supervisors.find(id);
  });
  if (data.right.preferences.entries.length > 0)
    reading.problem(
      'lists-beside-supervisors',
      right.place,
      'with supervisors, only they rank the students. Move these lists to the supervisors, or pass over them.',
    );
  reading.throwProblems();
  supervisors.noteMissingCapacities(supervisors.place);
  const staff = supervisors.finish();
  for (const [v, refused] of supervisors.vetoes)
    supervisorOf.forEach(
      (owner, r) => owner === v && vetoed.push(...[...refused].map((l) => [l, r] as const)),
    );
  return completed({
    ...data,
    supervisors: { ...staff, supervisorOf },
    ...completing(staff),
    ...(vetoed.length > 0 && { vetoed }),
  });
}

/** Warns where the result itself looks like a misreading. */
function judge({ left, right, roommates }: MarketData, { left: builder }: Sides, isTable: boolean): void {
  const { reading } = builder;
  const seatsOf = (side: SideData) =>
    side.names.reduce((sum, _, agent) => sum + (side.capacities?.[agent] ?? 1), 0);
  if (isTable && !roommates && right.names.length >= 20 && 5 * seatsOf(left) < right.names.length)
    reading.warn(
      'sides-exchanged',
      undefined,
      `Only ${left.names.length} agents were read as the left side, and ${right.names.length} as the right. If the sides look exchanged, give the other table first, or turn the matrix round.`,
    );
}
