import {
  forbid,
  type Market,
  type MarketOptions,
  Matching,
  type Message,
  type Name,
  pin,
  RsmError,
  type SideInput,
  type SideJson,
  withdraw,
} from '@rsm/stable';
import {
  buildMarket,
  favouringPairs,
  type MarketKind,
  packNames,
  promote,
  quote,
  readLists,
  unreadFields,
  withIgnoredRules,
  withSeats,
} from '@rsm/stable/internal';

/** Students, projects and supervisors, by index and with names. The projects' own lists are not read. */
export interface ProjectInput {
  readonly left: SideInput & { readonly names: readonly string[] };
  readonly right: Omit<SideInput, 'preferences'> & { readonly names: readonly string[] };
  readonly supervisors: SideInput & {
    readonly names: readonly string[];
    /** Project → its supervisor. */ readonly supervisorOf: ArrayLike<number>;
  };
}

/** The same by name. */
export interface ProjectJson {
  readonly left: SideJson;
  readonly right?: Partial<Omit<SideJson, 'preferences'>>;
  readonly supervisors: Readonly<
    Record<
      string,
      {
        readonly capacity?: number;
        readonly projects: readonly string[];
        readonly preferences: SideJson['preferences'][string];
      }
    >
  >;
}

/** A matching: student → the entry of its list that it holds, or −1. */
export type Seats = Int32Array;

/**
 * Students list projects. Projects belong to supervisors, who rank the students, and both have capacities
 * (Abraham, Irving and Manlove, 2007). It never changes.
 */
export class ProjectMarket {
  /** Student's entry → where the student stands in the list of that project's supervisor. @internal */
  readonly standing: Int32Array;
  /** @internal */
  readonly marketKind: MarketKind = 'supervised';

  /** @internal */
  constructor(
    /** The students and the projects. A project's list is its supervisor's, among its own applicants. */
    readonly market: Market<string>,
    /** The students and the supervisors. A supervisor's list holds only those who list one of its projects. */
    readonly staff: Market<string>,
    /** Project → its supervisor. */
    readonly supervisorOf: Int32Array,
  ) {
    const [own, far] = [market.left, staff.left];
    const positionAt = new Int32Array(staff.right.size);
    this.standing = new Int32Array(own.entries.length);
    for (let s = 0; s < own.size; s++) {
      for (let entry = far.start[s]; entry < far.start[s + 1]; entry++)
        positionAt[far.entries[entry]] = far.positionAtPartner(s, entry);
      for (let entry = own.start[s]; entry < own.start[s + 1]; entry++)
        this.standing[entry] = positionAt[supervisorOf[own.entries[entry]]];
    }
  }

  /**
   * The same supervisors over an edit of {@link ProjectMarket.market}. `pins` are the pairs that the edit has fixed,
   * which take their supervisors' seats too. O(E) for E list entries.
   * @throws {@link @rsm/stable!RsmError | RsmError} for a supervisor with more pins than seats.
   */
  over(market: Market<string>, pins: readonly (readonly [Name, Name])[] = []): ProjectMarket {
    if (market === this.market) return this;
    const ownerOf = (project: Name) => this.supervisorOf[this.market.right.indexOf(project)];
    const supervisorOf = market.right.capacities.map((_, p) => ownerOf(market.right.nameOf(p)));
    let { staff } = this;
    const gone = Array.from(staff.left.capacities, (_, s) => staff.left.nameOf(s)).filter(
      (name) => market.left.indexOf(name) < 0,
    );
    if (gone.length > 0) staff = withdraw(staff, 'left', gone);
    const lost: [string, string][] = [];
    const lastLister = new Int32Array(staff.right.size).fill(-1);
    for (let s = 0; s < market.left.size; s++) {
      for (const p of market.left.list(s)) lastLister[supervisorOf[p]] = s;
      for (const v of staff.left.list(s))
        if (lastLister[v] !== s) lost.push([staff.left.nameOf(s), staff.right.nameOf(v)]);
    }
    if (lost.length > 0) staff = forbid(staff, lost);
    if (pins.length > 0) {
      const { capacities } = pin(
        staff,
        pins.map(([student, project]) => [student, staff.right.nameOf(ownerOf(project))]),
      ).right;
      staff = withSeats(staff, capacities);
    }
    return new ProjectMarket(market, staff, supervisorOf);
  }

  /** The market in which a student or a supervisor ranks `entry` directly above `anchor`. @hidden */
  promoting(side: 'left' | 'right', name: Name, entry: Name, anchor: Name): ProjectMarket {
    const [market, staff] = [this.market, this.staff].map((one, i) =>
      side === ['left', 'right'][i] ? promote(one, side, name, entry, anchor) : one,
    );
    return new ProjectMarket(market, staff, this.supervisorOf);
  }

  /** The market whose ties are broken in favour of some pairs of a student and a project. @hidden */
  favouring(pairs: readonly (readonly [Name, Name])[]): ProjectMarket {
    const { market, staff, supervisorOf } = this;
    const withSupervisors = pairs.flatMap(([student, project]) => {
      const at = market.right.indexOf(project);
      return at < 0 ? [] : [[student, staff.right.nameOf(supervisorOf[at])] as const];
    });
    return new ProjectMarket(
      favouringPairs(market, pairs),
      favouringPairs(staff, withSupervisors),
      supervisorOf,
    );
  }

  /** @internal */
  seatsOf({ agents, positions }: Matching): Seats {
    const seats = new Int32Array(this.market.left.size).fill(-1);
    agents.left.forEach((s, pair) => (seats[s] = this.market.left.start[s] + positions.left[pair]));
    return seats;
  }

  /** @internal */
  matchingOf(seats: Seats): Matching<string> {
    const { left, right } = this.market;
    return Matching.from(
      this.market,
      [...seats.entries()]
        .filter(([, entry]) => entry >= 0)
        .map(([s, entry]) => [left.nameOf(s), right.nameOf(left.entries[entry])]),
    );
  }
}

/**
 * A market with supervisors, from indices. O(E) for E list entries, and O(E log E) with a lottery.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty list or capacity, or a student with several seats.
 * @example
 * ```js
 * import { bestFor, projectMarketFromIndices } from '@rsm/projects';
 *
 * const market = projectMarketFromIndices({
 *   left: { names: ['Ana'], preferences: [[1, 0]] },
 *   right: { names: ['Lasers', 'Lenses'] },
 *   supervisors: { names: ['Roy'], preferences: [[0]], supervisorOf: [0, 0] },
 * });
 * bestFor(market, 'students').pairs(); // => [['Ana', 'Lenses']]
 * ```
 */
export function projectMarketFromIndices(input: ProjectInput, options: MarketOptions = {}): ProjectMarket {
  requireParts(input);
  return withWarnings('projectMarketFromIndices', build(input, options), input, options);
}

function requireParts(input: ProjectInput | ProjectJson): void {
  const missing = (['left', 'supervisors'] as const).find((part) => !input?.[part]);
  if (missing)
    throw new RsmError(
      `This market has no "${missing}". For any other kind of market, call solveMarket from @rsm/round.`,
    );
}

function withWarnings(
  caller: string,
  built: ProjectMarket,
  input: object,
  options: object,
  more: Message[] = [],
): ProjectMarket {
  const market = withIgnoredRules(caller, built.market, input, options, { rules: ['supervisors'], more });
  return market === built.market ? built : new ProjectMarket(market, built.staff, built.supervisorOf);
}

function build(
  { left, right, supervisors }: ProjectInput,
  options: MarketOptions,
  warnings: Message[] = [],
): ProjectMarket {
  const supervisorOf = Int32Array.from(right.names, (name, p) => {
    if (supervisors.supervisorOf?.[p] in supervisors.names) return supervisors.supervisorOf[p];
    throw new RsmError(`The project ${quote(name)} has no supervisor. Give it one.`);
  });
  const lists = readLists(left, 'left', left.names.length, right.names.length);
  const greedy = left.names.find((_, s) => (left.capacities?.[s] ?? 1) > 1);
  if (greedy !== undefined)
    throw new RsmError(
      `${quote(greedy)} has several seats. With supervisors, a student has at most one.`,
      'RSM_UNSUPPORTED',
    );
  const listOf = (s: number) => lists.entries.subarray(lists.start[s], lists.start[s + 1]);

  const applied = { start: [0], entries: [] as number[] };
  const lastLister = new Int32Array(supervisors.names.length).fill(-1);
  left.names.forEach((_, s) => {
    for (const p of listOf(s)) {
      if (lastLister[supervisorOf[p]] !== s) applied.entries.push(supervisorOf[p]);
      lastLister[supervisorOf[p]] = s;
    }
    applied.start.push(applied.entries.length);
  });
  const staff = buildMarket<string>(
    {
      left: { name: left.name, names: left.names, preferences: applied },
      right: { ...supervisors, name: supervisors.name ?? 'supervisors' },
    },
    options,
    [],
  );

  const ranked = right.names.map(() => ({ entries: [] as number[], tiers: [] as number[] }));
  for (let v = 0; v < staff.right.size; v++) {
    for (let entry = staff.right.start[v]; entry < staff.right.start[v + 1]; entry++) {
      for (const p of listOf(staff.right.entries[entry])) {
        if (supervisorOf[p] !== v) continue;
        ranked[p].entries.push(staff.right.entries[entry]);
        ranked[p].tiers.push(staff.right.tiers?.[entry] ?? entry);
      }
    }
  }
  const projects = {
    ...right,
    preferences: ranked.map(({ entries }) => entries),
    tiers: staff.right.tiers && ranked.map(({ tiers }) => tiers),
  };
  const market = buildMarket<string>(
    { left, right: projects },
    { ...options, unranked: 'unacceptable' },
    warnings,
  );
  return new ProjectMarket(market, staff, supervisorOf);
}

/**
 * A market with supervisors, from names. An inner array in a list is a tie, and a capacity is 1 unless given.
 * @throws {@link @rsm/stable!RsmError | RsmError} for an unknown name, or a project with no supervisor or two.
 * @example
 * ```js
 * import { createProjectMarket } from '@rsm/projects';
 *
 * const market = createProjectMarket({
 *   left: { preferences: { Ana: ['Lasers'], Ben: ['Lenses'] } },
 *   supervisors: { Roy: { capacity: 1, projects: ['Lasers', 'Lenses'], preferences: ['Ana', 'Ben'] } },
 * });
 * market.staff.right.size; // => 1
 * ```
 */
export function createProjectMarket(json: ProjectJson, options: MarketOptions = {}): ProjectMarket {
  requireParts(json);
  const { left, right = {}, supervisors } = json;
  const staff = Object.entries(supervisors);
  const owned = staff.flatMap(([, { projects }], v) => projects.map((name) => [name, v] as const));
  const owners = new Map(owned);
  const shared = owned.find(([name, v]) => owners.get(name) !== v);
  if (shared) throw new RsmError(`The project ${quote(shared[0])} has two supervisors. Give it one.`);
  const listing = (lists: (readonly [string, SideJson['preferences'][string]])[]) =>
    Object.fromEntries(lists);
  const { input: students, warnings } = packNames({
    left,
    right: { ...right, preferences: listing(owned.map(([name]) => [name, []])) },
  });
  const ranking = packNames({
    left: { preferences: listing(students.left.names!.map((name) => [name, []])) },
    right: { preferences: listing(staff.map(([name, { preferences }]) => [name, preferences])) },
  }).input.right;
  const [capacities, supervisorOf] = [
    staff.map(([, { capacity = 1 }]) => capacity),
    students.right.names!.map((name) => owners.get(name)!),
  ];
  const input = { ...students, supervisors: { ...ranking, capacities, supervisorOf } } as ProjectInput;
  return withWarnings(
    'createProjectMarket',
    build(input, options, warnings),
    json,
    options,
    unreadFields(json),
  );
}
