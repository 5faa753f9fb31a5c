import { errorOf, toDo } from '@rsm/matching/internal';
import type { Edition, LateChange, Round } from './round.js';
import { withoutChange } from '../late/log.js';
import { lastByName } from './typed-names.js';

/** The local date, as in 2026-03-02. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

function editionOf({ editions }: Pick<Round, 'editions'>): Edition {
  if (editions) return editions.at(-1)!;
  throw errorOf(
    'not-published',
    undefined,
    'This round has not been published, so it has no log of changes.',
    { remedies: [toDo('Publish it', { command: 'publish ROUND' })] },
  );
}

export function withLog<T extends Pick<Round, 'editions'>>(round: T, changes: readonly LateChange[]): T {
  return {
    ...round,
    editions: round.editions!.with(-1, {
      ...editionOf(round),
      changes: changes.length > 0 ? changes : undefined,
    }),
  };
}

/**
 * A published round with more changes in its log. One with no date gets today's.
 * @throws {@link @rsm/stable!RsmError | RsmError} if the round has not been published.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { openRound, runRound, withChanges } from '@rsm/round';
 *
 * const published = await (await openRound({ market: ['students.csv', 'labs.csv'] }, readFile)).publish();
 * (await runRound(withChanges(published, [{ without: ['Ben'] }]), readFile)).changes.length; // => 1
 * ```
 */
export function withChanges<T extends Pick<Round, 'editions'>>(round: T, changes: readonly LateChange[]): T {
  const log = [
    ...(editionOf(round).changes ?? []),
    ...changes.map((change) => ({ date: today(), ...change })),
  ];
  // The rule is spelled out, which tells a new log from one that was kept before there was a choice of rules.
  const { late = 'rematch' } = round as Partial<Round>;
  return withLog(changes.length > 0 && !hasOldLog(round) ? { ...round, late } : round, log);
}

/**
 * A published round without the change of this number, from 1. With none left, its result is the published one. The changes
 * after it lose their stored results, and are applied again.
 * @throws {@link @rsm/stable!RsmError | RsmError} if the edition in force has no such change.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { openRound, runRound, takeBack, withChanges } from '@rsm/round';
 *
 * const published = await (await openRound({ market: ['students.csv', 'labs.csv'] }, readFile)).publish();
 * (await runRound(takeBack(withChanges(published, [{ without: ['Ben'] }]), 1), readFile)).moved; // => 0
 * ```
 */
export function takeBack<T extends Pick<Round, 'editions'>>(round: T, number: number): T {
  const { changes = [] } = editionOf(round);
  if (changes[number - 1]) return withLog(round, withoutChange(changes, number - 1));
  throw errorOf(
    'no-such-change',
    undefined,
    `There is no change ${number} to take back: the log has ${changes.length}.`,
  );
}

const allChanges = ({ editions = [] }: Round) => editions.flatMap(({ changes = [] }) => changes);

/** The round with the changes of all its editions in force. Their pairs may be in files, so those stand apart. */
export function inForce(round: Round): Round {
  if (!round.editions) return round;
  const all: LateChange[] = [round, ...allChanges(round)];
  const joined = (field: 'without' | 'add') =>
    all.some((one) => one[field]) ? all.flatMap((one) => one[field] ?? []) : undefined;
  const merged = (field: 'newCapacities' | 'newLists') =>
    all.some((one) => one[field])
      ? lastByName(all.flatMap((one) => Object.entries(one[field] ?? {})))
      : undefined;
  const { matching, changes } = editionOf(round);
  return {
    ...round,
    without: joined('without'),
    add: joined('add'),
    newCapacities: merged('newCapacities') as Round['newCapacities'],
    newLists: merged('newLists') as Round['newLists'],
    near: changes?.length ? matching : undefined,
  };
}

/** Whether the changes in force were logged before there was a choice of rules, and before results were stored. */
export function hasOldLog({ editions, late }: Pick<Round, 'editions' | 'late'>): boolean {
  const { places, changes } = editions?.at(-1) ?? {};
  return !late && !places && changes !== undefined && !changes.some(({ result }) => result);
}
