// What a published round promises, through sequences of late changes to weeks of a realistic size and shape.
import { ruleSentences } from '@rsm/report/internal';
import { openRound, takeBack, withChanges } from '@rsm/round';
import { seededRandom } from '@rsm/stable';
import { describe, expect, test } from 'vitest';
import { range, shuffled } from '../../stable/test/brute.js';
import { sweep } from '../../stable/test/sweep.js';
import { projectWeek } from './weeks.js';
import { BRIEF, encoded, saved } from './saving.js';

/** The week with a supervisor for each two workshops, who has fewer seats than they do. */
function supervised(week) {
  const rows = week.places.map(({ name, seats }, i) => `${name},${seats},V${i >> 1}`);
  const staff = range(7).map((v) => `V${v},${week.places[2 * v].seats + week.places[2 * v + 1].seats - 2}`);
  const files = {
    ...week.files,
    'workshops.csv': encoded(['Workshop,Capacity,Supervisor', ...rows].join('\n')),
    'staff.csv': encoded(['Supervisor,Capacity', ...staff].join('\n')),
  };
  return { ...week, files, round: { ...week.round, supervisors: 'staff.csv' } };
}

const SINGLES = { paired: 0, minimums: false };
const BY_YEAR = { column: ['Team=skip', 'Year=priority-high'] };
const KINDS = [
  ['pairs, minimums and last resorts', projectWeek, { unlisted: 'last', effort: 0.02 }],
  ['a lottery', (seed) => projectWeek(seed, SINGLES), {}],
  [
    'priorities, minimums and last resorts',
    (seed) => projectWeek(seed, { paired: 0 }),
    { ...BY_YEAR, unlisted: 'last' },
  ],
  ['kept ties', (seed) => projectWeek(seed, SINGLES), { ties: 'keep', effort: 0.02, prove: false }],
  ['supervisors', (seed) => supervised(projectWeek(seed, SINGLES)), {}],
  [
    'pairs and kept ties',
    (seed) => projectWeek(seed, { minimums: false }),
    { ties: 'keep', effort: 0.02, prove: false },
  ],
  ['pairs and a limit', projectWeek, { column: ['Team=team'], limit: ['Year at most 6'], effort: 0.02 }],
];

/** Two withdrawals, a latecomer, more seats, a cancelled workshop and another latecomer, in a seeded order. */
function someChanges({ places }, { matching }, seed) {
  const random = seededRandom(seed);
  const leavers = shuffled(
    matching.filter(([, place]) => place === 'W1' || place === 'W2'),
    random,
  ).slice(0, 2);
  return shuffled(
    [
      ...leavers.map(([name]) => ({ without: [name] })),
      { add: ['late1.csv'] },
      { add: ['late2.csv'] },
      { newCapacities: { W3: places[2].seats + 2 } },
      { without: ['W5'] },
    ],
    random,
  );
}

/** Publishes a week, and makes its changes one by one, saving after each. */
async function* stepsOf(week, options, seed) {
  const { files, people, latecomers } = week;
  let round = await (await openRound({ ...week.round, ...options }, files)).publish();
  let before = await (await openRound(round, files)).outcome(BRIEF);
  const published = before;
  const rank = (name, place) => {
    const { choices } = [...people, ...latecomers].find((one) => one.name === name);
    return choices.includes(place) ? choices.indexOf(place) : place ? 98 : 99;
  };
  for (const change of someChanges(week, before, seed)) {
    const open = await openRound(withChanges(round, [change]), files);
    const after = await open.outcome(BRIEF);
    round = await saved(open);
    const now = new Map(after.matching);
    const bystanders = before.matching.filter((pair) => !pair.some((name) => change.without?.includes(name)));
    const moved = bystanders.filter(([name, place]) => now.get(name) !== place);
    const lost = moved.filter(([name, place]) => rank(name, now.get(name)) >= rank(name, place));
    yield {
      round,
      change,
      published,
      after,
      moved,
      lost,
      rank,
      context: `seed ${seed}, ${JSON.stringify(change)}`,
    };
    before = after;
  }
}

describe.each(KINDS.slice(0, sweep(2, KINDS.length)))('a published week with %s', (kind, weekOf, options) => {
  test.each(['rematch', 'improve', 'freeze'])('keeps the promises of %s', async (late) => {
    let moves = 0;
    for (let seed = 0; seed < sweep(1, 6); seed++) {
      const week = weekOf(seed);
      for await (const { round, published, after, moved, lost, rank, context } of stepsOf(
        week,
        { ...options, late },
        seed,
      )) {
        moves += moved.length;
        const warned = after.messages
          .filter(({ kind: one }) => one !== 'one-sided')
          .map(({ kind: one, values }) => [one, values?.toSorted()]);
        const losers = lost.map(([name]) => name).sort();
        expect(warned, context).toEqual(
          late === 'rematch' && lost.length > 0 ? [['bystanders', losers]] : [],
        );
        if (late === 'improve') expect(lost, context).toEqual([]);
        if (late === 'freeze') expect(moved, context).toEqual([]);

        expect(after.closed ?? [], context).toEqual((published.closed ?? []).filter((name) => name !== 'W5'));
        const short = after.fill.filter(
          ({ name, filled }) =>
            !after.closed?.includes(name) && filled < week.places.find((one) => one.name === name).minimum,
        );
        expect(
          (after.shortfalls ?? []).map(({ agent }) => agent),
          context,
        ).toEqual(short.map(({ name }) => name));

        // Where only seats stand in the way, whoever wants a free one is named, or has it.
        const placeOf = new Map(after.matching);
        const singles = week.people.filter(
          ({ name, team }) => !team && (placeOf.has(name) || after.unmatched.left.includes(name)),
        );
        const wanting = after.fill
          .filter(({ seats, filled }) => filled < seats)
          .flatMap(({ name: place }) =>
            singles
              .filter(({ name }) => rank(name, place) < Math.min(98, rank(name, placeOf.get(name))))
              .map(({ name }) => [name, place]),
          )
          .filter(([, place]) => !after.closed?.includes(place));
        if (!/limit|supervisors/.test(kind))
          if (late === 'freeze')
            expect(after.complaints ?? [], context).toEqual(expect.arrayContaining(wanting));
          else expect(wanting, context).toEqual([]);

        const again = await (await openRound({ ...round, timeLimit: 0 }, week.files)).outcome(BRIEF);
        expect([again.matching, again.warnings], context).toEqual([after.matching, published.warnings]);
        expect(ruleSentences(again).join(), context).not.toMatch(/undefined|NaN/);
      }
    }
    if (late !== 'freeze') expect(moves).toBeGreaterThan(0);
  });

  test('gives the same whether changes are saved one by one or made at once, and is as published when all are taken back', async () => {
    const week = weekOf(7);
    let last;
    for await (const step of stepsOf(week, { ...options, late: 'improve' }, 7)) last = step;
    const matchingOf = async (round) => (await (await openRound(round, week.files)).outcome(BRIEF)).matching;
    const emptied = range(6).reduce((round) => takeBack(round, 1), last.round);
    expect(await matchingOf(emptied)).toEqual(last.published.matching);
    expect(await matchingOf(withChanges(emptied, someChanges(week, last.published, 7)))).toEqual(
      last.after.matching,
    );
  });

  test('loses no place to a latecomer by lottery', async () => {
    const week = weekOf(3);
    const published = await (
      await openRound(
        { ...week.round, ...options, column: week.round.column.with(1, 'Year=attribute') },
        week.files,
      )
    ).publish();
    const changed = withChanges(
      published,
      range(3).map((i) => ({ add: [`late${i + 1}.csv`] })),
    );
    const { sincePublication } = await (await openRound(changed, week.files)).outcome(BRIEF);
    // One who asked for a place still comes before one who is there as a last resort.
    const losers = sincePublication.changes.filter(({ from }) => from?.length && !from[0].unlisted);
    expect([losers, sincePublication.joined]).toEqual([[], 3]);
  });
});
