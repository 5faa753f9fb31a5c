import {
  type Market,
  type Message,
  type Name,
  opposite,
  RsmError,
  type Shift,
  type SideName,
  SIDES,
} from '@rsm/stable';
import { messageOf, quote } from '@rsm/stable/internal';
import type { ErrorEntry } from './error-model.js';
import { type Fraction, parseFraction, type Scale, wholeWeights } from './weights.js';

/** Side → agent → its list's present positions, in their new order. */
export type Changes = Record<SideName, Map<number, ArrayLike<number> & Iterable<number>>>;

/** A shift as it was written: the entry at `from` lands directly above or below the one at `anchor`. */
export interface Landing extends Shift {
  readonly anchor: number;
  readonly isAbove: boolean;
}

export interface Listed {
  /** Every shift. One that changes no strict list may still change a tied one. */
  readonly landings: readonly (Landing & { readonly weight: number })[];
  /** The shifts that change a strict list. */
  readonly shifts: readonly (Shift & { readonly weight: number })[];
  readonly scenarios: readonly { readonly changes: Changes; readonly weight: number }[];
}

const FIELDS = ['weight', 'side', 'agent', 'move', 'above', 'below', 'left', 'right', 'source'];
const SHOWN_FAULTS = 20;

/** Reads each entry, and reports the faulty ones together. */
export function readEach<E extends { source?: string }, T>(
  entries: readonly E[],
  readOne: (entry: E) => T,
): T[] {
  if (!Array.isArray(entries)) throw new RsmError('Listed errors need `entries`, an array.');
  const [faults, read]: [Message[], T[]] = [[], []];
  for (let i = 0; i < entries.length && faults.length < SHOWN_FAULTS; i++) {
    try {
      if (typeof entries[i] !== 'object' || entries[i] === null)
        throw new RsmError(`${quote(entries[i])} is not an object.`);
      read.push(readOne(entries[i]));
    } catch (error) {
      if (!(error instanceof RsmError)) throw error;
      faults.push(
        messageOf('bad-error-entry', { field: entries[i]?.source ?? `Error entry ${i + 1}` }, error.message),
      );
    }
  }
  if (faults.length > 0) throw new RsmError(faults);
  return read;
}

/** Turns entries into positions in this market's lists. */
export function resolveEntries(market: Market, entries: readonly ErrorEntry[]): Listed & Scale {
  const read = readEach<ErrorEntry, { weight: Fraction; shift?: Landing; changes?: Changes }>(
    entries,
    (entry) => resolveEntry(market, entry),
  );

  const { weights, total, rounded } = wholeWeights(read.map(({ weight }) => weight));
  const possible = read
    .map((entry, i) => ({ ...entry, weight: weights[i] }))
    .filter(({ weight }) => weight > 0);
  const landings = possible.flatMap(({ shift, weight }) => (shift ? { ...shift, weight } : []));
  return {
    total,
    rounded,
    landings,
    shifts: landings.filter(({ from, to }) => from !== to),
    scenarios: possible.flatMap(({ changes, weight }) => (changes ? { changes, weight } : [])),
  };
}

function resolveEntry(market: Market, entry: ErrorEntry) {
  const unknown = Object.keys(entry).find((field) => !FIELDS.includes(field));
  if (unknown) throw new RsmError(`${quote(unknown)} is not a field. Use ${FIELDS.slice(0, -1).join(', ')}.`);
  const weight = parseFraction(entry.weight);
  if (!weight) throw new RsmError(`the weight is ${quote(entry.weight)}: expected a number, 0 or more.`);
  const isShift = (entry.side ?? entry.agent ?? entry.move ?? entry.above ?? entry.below) !== undefined;
  const isScenario = (entry.left ?? entry.right) !== undefined;
  if (isShift && isScenario)
    throw new RsmError('it is both a shift and a scenario. Give each its own entry.');
  if (isShift) return { weight, shift: resolveShift(market, entry) };
  return isScenario ? { weight, changes: resolveScenario(market, entry) } : { weight };
}

function resolveShift(market: Market, { side: given, agent: name, move, above, below }: ErrorEntry): Landing {
  const anchor = above ?? below;
  if (
    name === undefined ||
    move === undefined ||
    anchor === undefined ||
    (above !== undefined && below !== undefined)
  ) {
    throw new RsmError('a shift needs "agent", "move", and exactly one of "above" and "below".');
  }
  if (given !== undefined && !SIDES.includes(given)) {
    throw new RsmError(`the side is ${quote(given)}: expected left or right.`);
  }
  const known = (given ? [given] : SIDES).filter((side) => market[side].indexOf(name) >= 0);
  const fitting = known.filter((side) => [move, anchor].every((x) => market[opposite(side)].indexOf(x) >= 0));
  if (fitting.length > 1) throw new RsmError(`${quote(name)} is on both sides. Add "side": left or right.`);
  const side = fitting[0] ?? known[0];
  if (!side)
    throw new RsmError(`${quote(name)} is not ${given ? `a ${given}` : 'an'} agent. Correct the name.`);
  const agent = market[side].indexOf(name);
  const [from, at] = [move, anchor].map((other) => positionIn(market, side, agent, other));
  if (from === at) throw new RsmError(`${quote(move)} cannot move past itself. Name another entry.`);
  const to = above !== undefined ? at - +(from < at) : at + +(from > at);
  return { side, agent, from, to, anchor: at, isAbove: above !== undefined };
}

function resolveScenario(market: Market, entry: ErrorEntry): Changes {
  const changes: Changes = { left: new Map(), right: new Map() };
  for (const side of SIDES) {
    const own = market[side];
    if (Object.prototype.toString.call(entry[side] ?? {}) !== '[object Object]') {
      throw new RsmError(`"${side}" must be a plain object of name → list.`);
    }
    for (const [name, list] of Object.entries(entry[side] ?? {})) {
      // Object keys are text, even in a market whose names are indices.
      const agent = Math.max(
        own.indexOf(name),
        /^\d+$/.test(name) && own.nameOf(0) === 0 ? own.indexOf(+name) : -1,
      );
      if (agent < 0) throw new RsmError(`${quote(name)} is not a ${side} agent. Correct the name.`);

      changes[side].set(agent, orderOf(market, side, agent, list));
    }
  }
  return changes;
}

/** The present positions of an agent's entries, in the order of another list of them all. */
export function orderOf(market: Market, side: SideName, agent: number, list: readonly Name[]): number[] {
  const own = market[side];
  const refuse = (fault: string) =>
    new RsmError(
      `the list of ${quote(own.nameOf(agent))} is not a reordering: ${fault}. Give each of its entries once.`,
    );
  if (!Array.isArray(list)) throw refuse(`it is ${quote(list)}`);
  const order = list.map((other) => positionIn(market, side, agent, other));
  const unseen = new Set(own.list(agent).keys());
  const again = order.findIndex((position) => !unseen.delete(position));
  if (again >= 0) throw refuse(`${quote(list[again])} comes twice`);
  for (const position of unseen) {
    throw refuse(`${quote(market[opposite(side)].nameOf(own.list(agent)[position]))} is missing`);
  }
  return order;
}

export function positionIn(market: Market, side: SideName, agent: number, name: Name): number {
  const other = market[opposite(side)].indexOf(name);
  const position = other < 0 ? -1 : market.position(side, agent, other);
  if (position >= 0) return position;
  throw new RsmError(
    `${quote(name)} is not on the list of ${quote(market[side].nameOf(agent))}. An error can only reorder entries that list each other, and that no pin or other rule has taken out.`,
  );
}
