import { close, Matching, SIDES } from '@rsm/matching';
import { errorOf, inFile, locate, quote, toDo } from '@rsm/matching/internal';
import { requireRoom } from '../last-resorts/hand-out.js';
import { keyOf, type PairList } from '../pairs.js';
import type { Setup } from '../setup.js';
import type { WithClosures } from './allocation.js';
import type { Rules } from './rules.js';
import { requireOwnLimits } from '../columns/pairs.js';

/**
 * Pairs from a file or a publication, as a matching of what the pins leave. Right agents with a minimum that it leaves empty
 * count as closed.
 * @throws {@link RsmError} that names the `file`, unless they are a matching that keeps to the round's rules.
 */
export function matchingGiven(setup: Setup, pairs: PairList, file: string): WithClosures {
  const { rules } = setup;
  const { given, whole, rest, pins } = rules;
  const minimums = new Map([...rules.minimums, ...rules.settled.closed]);
  const isUnseen = (pair: PairList[0]) =>
    Boolean(rules.lastResorts?.allowsPair(pair)) && !locate(given, pair);
  const [seen, lastResorts] = [pairs.filter((pair) => !isUnseen(pair)), pairs.filter(isUnseen)];
  requireAllowed(rules, pairs, file);
  requireOwnLimits(pairs, rules.columns, file);
  let read: Matching<string>;
  try {
    read = Matching.from(given, seen);
  } catch (error) {
    throw inFile(error, file);
  }
  if (given !== whole) requireAdmitted(rules, pairs, file);
  const [held, pinned] = [new Set(pins.length > 0 ? seen.map(keyOf) : []), new Set(pins.map(keyOf))];
  const missing = pins.find((pair) => !held.has(keyOf(pair)));
  if (missing)
    throw errorOf(
      'breaks-a-rule',
      file,
      `it lacks the pinned pair ${missing.map(quote).join(' and ')}. Add the pair, or remove the pin.`,
    );
  const running = new Set(pairs.map(([, place]) => place));
  const closed = [...minimums.keys()].filter(
    (name) => !running.has(name) && whole.right.capacities[whole.right.indexOf(name)] > 0,
  );
  const market = closed.length > 0 ? close(rest, closed) : rest;
  const found = {
    matching:
      market === given
        ? read
        : Matching.from(
            market,
            seen.filter((pair) => !pinned.has(keyOf(pair))),
          ),
    closures: closed.map((name) => ({ name, held: 0, minimum: minimums.get(name)! })),
    lastResorts,
  };
  requireRoom(setup, found, file);
  return found;
}

/** Throws unless some pairs keep to the withdrawals and the forbidden pairs. */
function requireAdmitted({ whole, forbidden }: Rules, pairs: PairList, file: string): void {
  for (const pair of pairs) {
    const leaver = pair.find((name, side) => whole[SIDES[side]].indexOf(name) < 0);
    if (leaver !== undefined || forbidden.has(keyOf(pair)))
      throw errorOf(
        'breaks-a-rule',
        file,
        `it pairs ${pair.map(quote).join(' with ')}, but ${leaver === undefined ? 'that pair is forbidden' : `${quote(leaver)} has withdrawn`}. Remove the pair.`,
        { remedies: [toDo('Mend the matching', { command: 'solve --near FILE' })] },
      );
  }
}

/** Throws for a pair that a formula rules out, unless it is pinned. */
function requireAllowed(rules: Rules, pairs: PairList, file: string): void {
  if (!rules.columns?.tests.length) return;
  const pinned = new Set(rules.pins.map(keyOf));
  for (const pair of pairs) {
    const isKnown = pair.every((name, side) => rules.lists.indexOf(SIDES[side], name) >= 0);
    const broken = isKnown && !pinned.has(keyOf(pair)) && rules.ruleAgainst(...pair);
    if (broken)
      throw errorOf(
        'breaks-a-rule',
        file,
        `it pairs ${pair.map(quote).join(' with ')}, which \`${broken.formula}\` does not allow. Remove the pair, or pin it.`,
        { remedies: [toDo('Mend the matching', { command: 'solve --near FILE' })] },
      );
  }
}
