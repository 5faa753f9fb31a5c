import { quote, RsmError } from '../error.js';
import { type Message, messageOf } from '../message.js';
import { buildMarket } from './from-indices.js';
import { unreadFields, withIgnoredRules } from './ignored-rules.js';
import { type MarketOptions, type Name, opposite, type SideInput, type SideName } from './input.js';
import type { Market } from './market.js';

/** One side of a market, by name. */
export interface SideJson {
  /** What to call the side in text, such as "students". */
  readonly name?: string;
  /** Agent → its list, best first. An inner array is a tie, and a number means that name. */
  readonly preferences: Readonly<Record<string, readonly (Name | readonly Name[])[]>>;
  /** Agent → its number of seats. The default is 1, and 0 is allowed. */
  readonly capacities?: Readonly<Record<string, number>>;
}

/**
 * A market from lists of names, which must match exactly. One-sided entries are dropped and a repeated
 * choice keeps its first place, each with a warning. O(E) for E list entries, and O(E log E) with a lottery.
 * Teams, minimums and other rules are not honoured, and each gets a warning.
 * @throws {@link RsmError} for an unknown name, or a capacity that is not whole.
 * @example
 * ```js
 * import { createMarket } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * market.left.size; // => 2
 * ```
 */
export function createMarket(
  json: Readonly<Record<SideName, SideJson>>,
  options: MarketOptions = {},
): Market<string> {
  const { input, warnings } = packNames(json);
  const more = unreadFields({ ...json, supervisors: undefined });
  return withIgnoredRules('createMarket', buildMarket<string>(input, options, warnings), json, options, {
    more,
  });
}

/** Lists of names as lists of indices. */
export function packNames(json: Record<SideName, SideJson>): {
  input: Record<SideName, SideInput>;
  warnings: Message[];
} {
  const index = { left: indexNames(json, 'left'), right: indexNames(json, 'right') };
  const repeats: string[] = [];

  function pack(side: SideName): SideInput {
    const { name, preferences, capacities } = json[side];
    const others = index[opposite(side)];
    const listedBy = new Int32Array(others.size).fill(-1);
    const packed = { start: [0], entries: [] as number[], tiers: [] as number[] };
    for (const [owner, agent] of index[side]) {
      const refuse = (fault: string) => new RsmError(`The list of ${side} agent ${quote(owner)} ${fault}.`);
      const list = preferences[owner];
      if (!Array.isArray(list)) throw refuse(`is ${quote(list)}: expected an array of names`);
      list.forEach((tie, tier) => {
        for (const choice of Array.isArray(tie) ? tie : [tie]) {
          const other = others.get(typeof choice === 'number' ? String(choice) : choice);
          if (other === undefined) {
            throw refuse(
              `names ${quote(choice)}, who is not on the ${opposite(side)} side. Correct or add the name`,
            );
          }
          if (listedBy[other] === agent) {
            repeats.push(`${quote(owner)} lists ${quote(choice)} again`);
            continue;
          }
          listedBy[other] = agent;
          packed.entries.push(other);
          packed.tiers.push(tier);
        }
      });
      packed.start.push(packed.entries.length);
    }
    const seats = readSeats(capacities, index[side], side);
    return { name, names: [...index[side].keys()], preferences: packed, capacities: seats };
  }

  const input = { left: pack('left'), right: pack('right') };
  const warning = `A repeated choice keeps its first place (${repeats.length} in all): ${repeats[0]}.`;
  return { input, warnings: repeats.length > 0 ? [messageOf('repeated-choice', undefined, warning)] : [] };
}

function isMap(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Map);
}

function indexNames(json: Record<SideName, SideJson>, side: SideName): Map<string, number> {
  const preferences = json?.[side]?.preferences;
  if (!isMap(preferences)) {
    throw new RsmError(
      `${side}.preferences is ${quote(preferences)}: expected an object of name → list. For any other kind of market, call solveMarket from @rsm/round.`,
    );
  }
  return new Map(Object.keys(preferences).map((name, agent) => [name, agent]));
}

function readSeats(capacities: SideJson['capacities'], index: Map<string, number>, side: SideName) {
  if (capacities === undefined) return undefined;
  if (!isMap(capacities)) {
    throw new RsmError(`${side}.capacities is ${quote(capacities)}: expected an object of name → seats.`);
  }
  const seats = new Array<number>(index.size).fill(1);
  for (const [name, count] of Object.entries(capacities)) {
    const agent = index.get(name);
    if (agent === undefined) {
      throw new RsmError(
        `${side}.capacities names ${quote(name)}, who has no list. Correct the name, or add a list.`,
      );
    }
    seats[agent] = count;
  }
  return seats;
}
