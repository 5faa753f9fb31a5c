import { type ProjectInput, type ProjectMarket, projectMarketFromIndices } from '@rsm/projects';
import { type Market, marketFromIndices, type Message, type Name, RsmError } from '@rsm/stable';
import {
  type BuildOptions,
  errorOf,
  favouringPairs,
  type MarketKind,
  messageOf,
  quote,
  readLists,
  requireChoice,
  requireOptions,
  withIgnoredRules,
  withoutRules,
  withSeats,
} from '@rsm/stable/internal';
import type { ConstrainedInput, ConstrainedMarketOptions } from './input.js';
import { lotsOf, withTeamLists } from './teams.js';
import { idleLimits, requireLimits, requireParties } from './validate.js';

export type Pins = readonly (readonly [Name, Name])[];

/** What every edit of a market shares: the rules, by the indices of the market as it was given. */
export interface Rulebook {
  readonly input: ConstrainedInput;
  readonly given: Market<string>;
  readonly projects: ProjectMarket | undefined;
  readonly minimums: NonNullable<ConstrainedMarketOptions['minimums']>;
  /** Pairs that win every tie. */
  readonly favoured?: Pins;
}

/** A market with teams, couples, limits, minimums and supervisors, in any mixture. It never changes. */
export class ConstrainedMarket {
  /** @internal */
  readonly marketKind: MarketKind = 'constrained';

  /** @internal */
  constructor(
    /** @internal */ readonly rules: Rulebook,
    /** Its agents one by one, with no rule. Matchings are of this market. */
    readonly market: Market<string>,
    /** @internal */ readonly pins: Pins = [],
  ) {}

  /**
   * The same rules over an edit of {@link ConstrainedMarket.market}. `pins` are the pairs that the edit has fixed, which
   * count towards every limit. They must be {@link ConstrainedMarket.withTeamMates | with their team-mates}.
   */
  over(market: Market<string>, pins: Pins = []): ConstrainedMarket {
    return market === this.market && pins.length + this.pins.length === 0
      ? this
      : new ConstrainedMarket(this.rules, market, pins);
  }

  /** The same rules over an edit of the market, with every tie broken in favour of some pairs. @hidden */
  favouring(market: Market<string>, pairs: Pins): ConstrainedMarket {
    const rules = { ...this.rules, projects: this.rules.projects?.favouring(pairs), favoured: pairs };
    return new ConstrainedMarket(rules, favouringPairs(market, pairs));
  }

  /** With supervisors: the students and them, as the two sides of a market. */
  get staff(): Market<string> | undefined {
    return this.rules.projects?.staff;
  }

  /**
   * Some pins, and those that follow from them: a team goes wherever one of its members is pinned.
   * @throws {@link @rsm/stable!RsmError | RsmError} if members of one team are pinned to more places than the team has seats.
   */
  withTeamMates(
    pins: readonly (readonly [string, string])[],
    isHere: (name: string) => boolean = () => true,
  ): [string, string][] {
    const { names, capacities, teams = [] } = this.rules.input.left;
    const placesOf = new Map<string, string[]>();
    for (const [name, place] of pins) placesOf.set(name, [...(placesOf.get(name) ?? []), place]);
    const implied = teams.flatMap(({ name: team, members }) => {
      const here = members.map((member) => names[member]).filter(isHere);
      /** Place → a member who is pinned there. */
      const pinnedAt = new Map<string, string>();
      for (const name of here)
        for (const place of placesOf.get(name) ?? []) if (!pinnedAt.has(place)) pinnedAt.set(place, name);
      const seats = Math.max(1, ...members.map((member) => capacities?.[member] ?? 1));
      if (pinnedAt.size > seats) {
        const all = [...pinnedAt].map(([place, name]) => `${quote(name)} is pinned to ${quote(place)}`);
        throw errorOf(
          'contradiction',
          { field: 'pin' },
          `${all.slice(0, seats + 1).join(' and ')}, but the team ${quote(team)} stays together. Remove a pin, or part the team.`,
        );
      }
      return [...pinnedAt.keys()].flatMap((place) =>
        here
          .filter((name) => !placesOf.get(name)?.includes(place))
          .map((name): [string, string] => [name, place]),
      );
    });
    return [...pins.map(([left, right]): [string, string] => [left, right]), ...implied];
  }

  /** What was repaired in the input, and the teams that have no choice in common. */
  get messages(): Message[] {
    const { input, given } = this.rules;
    const takes = (members: readonly number[], place: number) =>
      given.right.capacities[place] >= members.length &&
      members.every((member) => given.position('left', member, place) >= 0);
    const torn = (input.left.teams ?? []).filter(
      ({ members }) =>
        members.length > 1 && !given.left.list(members[0]).some((place) => takes(members, place)),
    );
    if (torn.length === 0) return [...given.messages];
    const values = torn.map(({ name }) => name);
    const text = `No place is large enough for, and open to, all the members of ${torn.length === 1 ? 'the team' : 'the teams'} ${values.slice(0, 20).map(quote).join(', ')}${torn.length > 20 ? ' and more' : ''}, so they cannot be placed. Give them a choice in common, or part them.`;
    return [...given.messages, messageOf('no-shared-choice', undefined, text, { values })];
  }
}

/**
 * A market with rules, from indices. O(E) for E list entries, and O(E log E) with a lottery.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty list, team, couple or limit.
 * @example
 * ```js
 * import { constrainedMarketFromIndices } from '@rsm/constrained';
 *
 * const { market } = constrainedMarketFromIndices({
 *   left: { names: ['Ana', 'Ben'], preferences: [[0], []], teams: [{ name: 'Friends', members: [0, 1] }] },
 *   right: { names: ['Optics'], preferences: [[0, 1]], capacities: [2] },
 * });
 * market.left.listLength(1); // => 1
 * ```
 */
export function constrainedMarketFromIndices(
  input: ConstrainedInput,
  options: ConstrainedMarketOptions = {},
): ConstrainedMarket {
  return buildConstrained('constrainedMarketFromIndices', input, options, input);
}

/** `given` is the input as the caller gave it, by name or by index. */
export function buildConstrained(
  caller: string,
  input: ConstrainedInput,
  options: ConstrainedMarketOptions,
  given: object,
  warnings: readonly Message[] = [],
): ConstrainedMarket {
  if (!input?.left?.names || !input.right?.names)
    throw new RsmError('A market with rules needs a left and a right side, each with `names`.');
  const minimums = requireChoice('minimums', requireOptions(options).minimums ?? 'choose', [
    'choose',
    'meet',
    'close',
  ]);
  requireParties(input);
  requireLimits(input);
  const { supervisors } = input;
  const right = withoutRules(input.right);
  const { teams = [], names, capacities } = input.left;
  const read = teams.length > 0 && readLists(input.left, 'left', names.length, right.names.length);
  const lists = read && withTeamLists({ ...read, choiceNumbers: read.choices }, teams);
  const left = { ...withoutRules(input.left), ...(lists && { preferences: lists, tiers: undefined }) };
  const { ties, seed, unranked } = options;
  const lottery: BuildOptions = { ties, seed, unranked, leftLots: lotsOf(names, teams) };
  // The supervisors' own layer gives a student one seat, so the seats are put back afterwards.
  const projects =
    supervisors &&
    projectMarketFromIndices(
      { left: { ...left, capacities: undefined }, right, supervisors } as ProjectInput,
      lottery,
    );
  const seated = ({ market }: ProjectMarket) =>
    capacities ? withSeats(market, market.right.capacities, Int32Array.from(capacities)) : market;
  const plain = projects ? seated(projects) : marketFromIndices({ left, right }, lottery);
  const market = withIgnoredRules(caller, plain, given, options, {
    rules: ['teams', 'couples', 'minimums', 'limits', 'supervisors'],
    options: { minimums },
    more: [...warnings, ...idleLimits(input)],
  });
  return new ConstrainedMarket({ input, given: market, projects, minimums }, market);
}
