import { quote, RsmError } from '../error.js';
import type { PackedLists, SideInput, SideName } from './input.js';
import { agentArray, type Lists } from './lists.js';

const MAX_AGENTS = 16_000_000;
const MAX_ENTRIES = 1_000_000_000;
const MAX_CAPACITY = 2 ** 31 - 1;

const isPacked = (lists: SideInput['preferences']): lists is PackedLists => !Array.isArray(lists);

/** The number of agents that an input describes. */
export function sizeOf(input: SideInput, side: SideName): number {
  const lists = input?.preferences;
  const size = isPacked(lists) ? lists?.start?.length - 1 : lists.length;
  if (!(size >= 0)) {
    throw new RsmError(`${side}.preferences is missing or not an array. Give one list for each agent.`);
  }
  requireAtMost(size, MAX_AGENTS, `The ${side} side`, 'agents');
  for (const field of ['names', 'capacities'] as const) {
    const values = input[field];
    if (values === undefined || values?.length === size) continue;
    throw new RsmError(`${side}.${field} has ${values?.length} values: expected ${size}, one per agent.`);
  }
  return size;
}

/** Checks one side's lists while it copies them. */
export function readLists(
  { preferences, tiers }: SideInput,
  side: SideName,
  size: number,
  otherSize: number,
): Lists {
  const packed = isPacked(preferences) ? preferences : undefined;
  const listOf = (a: number) => (isPacked(preferences) ? preferences.entries : preferences[a]);
  const start = new Int32Array(size + 1);
  for (let a = 0; a < size; a++) {
    const length = packed ? packed.start[a + 1] - packed.start[a] : listOf(a)?.length;
    if (length >>> 0 !== length || typeof listOf(a) !== 'object') {
      throw new RsmError(`${side}.preferences[${a}] is not a list. Give an array of indices.`);
    }
    requireAtMost(start[a] + length, MAX_ENTRIES, `The ${side} side`, 'list entries');
    start[a + 1] = start[a] + length;
  }
  const isWhole = (values: ArrayLike<number>) => values?.length === start[size];
  if (
    packed &&
    !(packed.start[0] === 0 && isWhole(packed.entries) && isWhole(packed.tiers ?? packed.entries))
  ) {
    throw new RsmError(`${side}.preferences: start must run from 0 to the length of entries, and of tiers.`);
  }

  const entries = agentArray(start[size], otherSize);
  const listedBy = new Int32Array(otherSize);
  for (let a = 0; a < size; a++) {
    const [first, end] = packed ? [start[a], start[a + 1]] : [0, start[a + 1] - start[a]];
    const bad = firstFault(listOf(a), first, end, listedBy, a + 1);
    if (bad === end) {
      if (!packed) entries.set(listOf(a), start[a]);
      continue;
    }
    const value = listOf(a)[bad];
    const fault =
      typeof value === 'number' && listedBy[value] === a + 1
        ? 'it is already in this list. Give each index once'
        : `expected a whole number from 0 to ${otherSize - 1}`;
    throw new RsmError(`${side}.preferences[${a}][${bad - first}] is ${quote(value)}: ${fault}.`);
  }
  if (packed) entries.set(packed.entries);
  return {
    start,
    entries,
    tiers: packed?.tiers ? Int32Array.from(packed.tiers) : tiers && packTiers(tiers, start, side),
    ...(packed?.choiceNumbers && { choices: Int32Array.from(packed.choiceNumbers) }),
  };
}

function packTiers(tiers: readonly ArrayLike<number>[], start: Int32Array, side: SideName): Int32Array {
  const packed = new Int32Array(start.at(-1)!);
  for (let a = 0; a + 1 < start.length; a++) {
    if (tiers[a]?.length !== start[a + 1] - start[a])
      throw new RsmError(`${side}.tiers[${a}] does not fit its list. Give one label for each entry.`);
    packed.set(tiers[a], start[a]);
  }
  return packed;
}

/** The first index in `first … end` whose value is out of range or repeats, or else `end`. */
function firstFault(
  list: ArrayLike<number>,
  first: number,
  end: number,
  listedBy: Int32Array,
  stamp: number,
): number {
  for (let i = first; i < end; i++) {
    const x = list[i];
    if (typeof x !== 'number' || !(listedBy[x] < stamp)) return i;
    listedBy[x] = stamp;
  }
  return end;
}

export function readCapacities({ capacities, names }: SideInput, side: SideName, size: number): Int32Array {
  const seats = new Int32Array(size).fill(1);
  for (let a = 0; capacities && a < size; a++) {
    if (!Number.isInteger(capacities[a]) || capacities[a] < 0) {
      throw new RsmError(
        `The capacity of ${side} agent ${quote(names?.[a] ?? a)} is ${quote(capacities[a])}: expected a whole number, 0 or more.`,
      );
    }
    seats[a] = Math.min(capacities[a], MAX_CAPACITY);
  }
  return seats;
}

function requireAtMost(count: number, limit: number, subject: string, unit: string): void {
  if (count <= limit) return;
  throw new RsmError(`${subject} has more than ${limit} ${unit}. Split the market.`, 'RSM_TOO_LARGE');
}
