import type { ProjectJson } from '@rsm/projects';
import { RsmError, type SideJson } from '@rsm/stable';
import { errorOf, packNames, quote, unreadFields } from '@rsm/stable/internal';
import type { ConstrainedMarketOptions, Limit } from './input.js';
import { type ConstrainedMarket, buildConstrained } from './market.js';

/** Column → agent → its value, or its values. */
export type AttributesJson = Readonly<Record<string, Readonly<Record<string, string | readonly string[]>>>>;

/** A market and its rules, by name. */
export interface ConstrainedJson {
  readonly left: SideJson & {
    readonly attributes?: AttributesJson;
    /** Agent → the fewest partners that it should have. */
    readonly minimums?: Readonly<Record<string, number>>;
    /** Team → its members. */
    readonly teams?: Readonly<Record<string, readonly string[]>>;
    /** Couple → its two members, who need no lists of their own, and its pairs of places. Null leaves one unplaced. */
    readonly couples?: Readonly<
      Record<
        string,
        {
          readonly members: readonly [string, string];
          readonly preferences: readonly (readonly [string | null, string | null])[];
        }
      >
    >;
  };
  /** With supervisors, the right agents' lists are empty. */
  readonly right: SideJson & {
    readonly attributes?: AttributesJson;
    readonly minimums?: Readonly<Record<string, number>>;
  };
  readonly supervisors?: Readonly<
    Record<string, ProjectJson['supervisors'][string] & { readonly minimum?: number }>
  >;
  readonly limits?: readonly Limit[];
}

function indexIn(names: readonly string[], what: string): (name: string) => number {
  const index = new Map(names.map((name, agent) => [name, agent]));
  return (name) => {
    if (index.has(name)) return index.get(name)!;
    throw errorOf('unknown-name', undefined, `${quote(name)} is not ${what}. Correct or add the name.`, {
      values: [name],
    });
  };
}

function minimumsOf(
  json: Readonly<Record<string, number>>,
  names: readonly string[],
  agentOf: (name: string) => number,
): number[] {
  const minimums = names.map(() => 0);
  for (const [name, count] of Object.entries(json)) minimums[agentOf(name)] = count;
  return minimums;
}

function attributesOf(json: AttributesJson = {}, names: readonly string[]) {
  const agentOf = indexIn(names, 'on the side of its attribute');
  return Object.entries(json).map(([heading, cells]) => {
    const values = names.map((): string[] => []);
    for (const [name, cell] of Object.entries(cells)) values[agentOf(name)] = [cell].flat();
    return { heading, values };
  });
}

/**
 * A market with rules, from names. An inner array in a list is a tie, and a capacity is 1 unless given.
 * @throws {@link @rsm/stable!RsmError | RsmError} for an unknown name, or a faulty team, couple or limit.
 * @example
 * ```js
 * import { createConstrainedMarket } from '@rsm/constrained';
 *
 * const { market } = createConstrainedMarket({
 *   left: { preferences: {}, couples: { Lees: { members: ['Ana', 'Ben'], preferences: [['Optics', 'Maths']] } } },
 *   right: { preferences: { Optics: ['Ana'], Maths: ['Ben'] } },
 * });
 * market.left.size; // => 2
 * ```
 */
export function createConstrainedMarket(
  json: ConstrainedJson,
  options: ConstrainedMarketOptions = {},
): ConstrainedMarket {
  if (!json?.left)
    throw new RsmError(
      'This market has no "left". For any other kind of market, call solveMarket from @rsm/round.',
    );
  requireShapes(json);
  const { teams = {}, couples = {} } = json.left;
  const ownLists = Object.values(couples).flatMap(({ members, preferences }) =>
    members.map((name, i) => [name, [...new Set(preferences.flatMap((pair) => pair[i] ?? []))]]),
  );
  const left = { ...json.left, preferences: { ...json.left.preferences, ...Object.fromEntries(ownLists) } };
  const { input, warnings } = packNames({ left, right: json.right });
  const [lefts, rights] = [input.left.names!, input.right.names!];
  const [memberOf, placeOf] = [indexIn(lefts, 'a left agent'), indexIn(rights, 'a right agent')];
  const place = (name: string | null) => (name === null ? -1 : placeOf(name));
  return buildConstrained(
    'createConstrainedMarket',
    {
      left: {
        ...input.left,
        names: lefts,
        attributes: attributesOf(json.left.attributes, lefts),
        minimums: json.left.minimums && minimumsOf(json.left.minimums, lefts, memberOf),
        teams: Object.entries(teams).map(([name, members]) => ({ name, members: members.map(memberOf) })),
        couples: Object.entries(couples).map(([name, { members, preferences }]) => ({
          name,
          members: members.map(memberOf) as [number, number],
          choices: preferences.map((pair) => pair.map(place) as [number, number]),
        })),
      },
      right: {
        ...input.right,
        names: rights,
        attributes: attributesOf(json.right.attributes, rights),
        minimums: minimumsOf(json.right.minimums ?? {}, rights, placeOf),
      },
      supervisors: json.supervisors && supervisorsOf(json.supervisors, lefts, rights),
      limits: json.limits,
    },
    options,
    json,
    [...warnings, ...unreadFields(json)],
  );
}

function requireShapes({ left, right, limits = [] }: ConstrainedJson): void {
  const refuse = (field: string, value: unknown, expected: string) =>
    new RsmError(`${field} is ${quote(value)}: expected ${expected}.`);
  const maps = {
    'left.teams': left.teams,
    'left.couples': left.couples,
    'left.minimums': left.minimums,
    'right.minimums': right?.minimums,
  };
  for (const [field, map] of Object.entries(maps))
    if (map instanceof Map || Array.isArray(map))
      throw new RsmError(`${field} is a Map or an array: expected a plain object, by name.`);
  for (const [name, members] of Object.entries(left.teams ?? {}))
    if (!Array.isArray(members)) throw refuse(`The team ${quote(name)}`, members, 'an array of names');
  for (const [name, couple] of Object.entries(left.couples ?? {}))
    if (
      !Array.isArray(couple?.members) ||
      !Array.isArray(couple.preferences) ||
      !couple.preferences.every(Array.isArray)
    )
      throw refuse(
        `The couple ${quote(name)}`,
        couple,
        'its "members", and its "preferences" as pairs of places',
      );
  if (!Array.isArray(limits) || !limits.every((limit) => typeof limit === 'object' && limit !== null))
    throw refuse('limits', limits, 'an array such as [{ side: "right", column: "Degree", most: 2 }]');
}

function supervisorsOf(
  json: NonNullable<ConstrainedJson['supervisors']>,
  students: readonly string[],
  projects: readonly string[],
) {
  const all = Object.entries(json);
  const { right } = packNames({
    left: { preferences: Object.fromEntries(students.map((name) => [name, []])) },
    right: { preferences: Object.fromEntries(all.map(([name, { preferences }]) => [name, preferences])) },
  }).input;
  const [supervisorOf, projectOf] = [projects.map(() => -1), indexIn(projects, 'a right agent')];
  all.forEach(([, { projects: owned }], v) => owned.forEach((name) => (supervisorOf[projectOf(name)] = v)));
  return {
    ...right,
    names: right.names!,
    capacities: all.map(([, { capacity = 1 }]) => capacity),
    minimums: all.map(([, { minimum = 0 }]) => minimum),
    supervisorOf,
  };
}
