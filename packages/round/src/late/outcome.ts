// What an outcome says of a published round, and what is stored of it.
import type { Matching } from '@rsm/matching';
import { quote, titledPairs, toDo } from '@rsm/matching/internal';
import type { Outcome } from '../outcome.js';
import type { PairList } from '../pairs.js';
import { today } from '../round/editions.js';
import type { ChangeResult, Edition, Round } from '../round/round.js';
import type { Rules } from '../rules/rules.js';
import type { Setup } from '../setup.js';
import { type Change, compare, type Difference, partnersIn } from '../tasks/compare.js';
import { settingsOf } from './settings.js';

const NAMES_SHOWN = 10;

/** The edition in force, its changes, and whose place differs from the published one. */
export function publicationOf(
  setup: Setup,
  whole: Matching<string>,
): Pick<Outcome, 'published' | 'changes' | 'sincePublication' | 'sinceSaved'> {
  const { inputs, rules } = setup;
  if (!rules.publication) return {};
  return {
    published: { date: inputs.edition!.date, edition: inputs.stored.editions!.length },
    changes: inputs.changes(),
    sincePublication: differenceFrom(setup, rules.publication.pairs, whole),
    sinceSaved: rules.publication.saved && differenceFrom(setup, rules.publication.saved, whole),
  };
}

function differenceFrom({ rules }: Setup, before: PairList, whole: Matching<string>): Difference {
  const partnersOf = (pairs: PairList, unplaced: readonly string[]) =>
    partnersIn(
      [...pairs.map(([left, right]) => ({ left, right })), ...unplaced.map((left) => ({ left }))],
      rules.given,
      rules.isLastResort,
    );
  const { pairs, unplaced } = rules.publication!;
  // Whoever was published, is still here and has no pair was unplaced at the time.
  const here = pairs.map(([name]) => name).filter((name) => rules.whole.left.indexOf(name) >= 0);
  return compare(
    partnersOf(before, [...unplaced, ...here]),
    partnersOf(whole.pairs(), whole.unmatched('left')),
  );
}

/** Warns if the pending changes cost someone whom they are not about their place, and give them none that is better. */
export function warnOfBystanders(setup: Setup, whole: Matching<string>): void {
  const { rules, inputs } = setup;
  const { concerned } = rules;
  const couldHaveStayed = ({ name, choice, unlisted }: NonNullable<Change['from']>[0]) =>
    (choice ?? unlisted) !== undefined && !concerned.right.has(name);
  // Ordered sections are kinds of seat, and it costs nobody anything to change from one to another.
  const hasAnotherSeatAt = (title: string, now: NonNullable<Change['to']>) =>
    rules.columns?.sections.isOrdered && now.some(({ name }) => rules.placeOf(name) === rules.placeOf(title));
  const losers = differenceFrom(setup, rules.publication!.told, whole).changes.filter(
    ({ name, from, to, change }) =>
      (change === 'lost' || change === 'moved') &&
      !concerned.left.has(name) &&
      from!.some((held) => couldHaveStayed(held) && !hasAnotherSeatAt(held.name, to!)),
  );
  if (losers.length === 0) return;
  const harmOf = ({ to, change }: Change) =>
    to!.length === 0
      ? 'lost their place'
      : change === 'lost'
        ? 'got a worse place'
        : 'had to move to a place that is no better';
  const counts = new Map<string, number>();
  for (const harm of losers.map(harmOf).sort()) counts.set(harm, (counts.get(harm) ?? 0) + 1);
  const harms = [...counts].map(([harm, count]) => `${count} ${harm}`);
  const names = losers.map(({ name }) => name);
  inputs.warn(
    'bystanders',
    `Through a change that was not theirs, ${harms.join(' and ')}: ${names.slice(0, NAMES_SHOWN).map(quote).join(', ')}${names.length > NAMES_SHOWN ? ' and more' : ''}.`,
    {
      values: names,
      remedies: [
        toDo('Let nobody lose by it', { change: { late: 'improve' } }),
        toDo('Let nobody who has a place move', { change: { late: 'freeze' } }),
      ],
    },
  );
}

/** The record of the result after the last change. */
export function resultOf({ rules, inputs }: Setup, pairs: PairList, proven = false): ChangeResult {
  const { late = 'rematch', minimums: rule } = inputs.round;
  const running = new Set(pairs.map(([, place]) => place));
  const { names, minimums } = rules.data.right;
  const isClosed = (name: string, r: number) =>
    minimums?.[r] && !running.has(name) && rules.whole.right.indexOf(name) >= 0;
  return rules.publication!.resultOf(pairs, {
    late,
    closed: rule === 'meet' ? [] : names.filter(isClosed),
    proven,
  });
}

/** The round to store, with its result as its next edition. */
export function publishedRound(round: Round, rules: Rules, outcome: Outcome, date = today()): Round {
  const { unmatched, complainers = [], closed = [], proven } = outcome;
  const edition: Edition = {
    date,
    matching: titledPairs(outcome),
    unplaced: unmatched.left,
    places: rules.data.roommates ? [] : rules.data.right.names,
    closed: closed.length > 0 ? closed : undefined,
    complainers: complainers.length || undefined,
    proven,
    checksums: round.checksums,
    settings: settingsOf(round),
  };
  return { ...round, editions: [...(round.editions ?? []), edition] };
}
