// What an organiser is promised of a round, on weeks of a realistic size and shape.
import { letterRows, rosterRows } from '@rsm/report';
import { openRound, runRound, solveMarket } from '@rsm/round';
import { seededRandom } from '@rsm/stable';
import { describe, expect, onTestFinished, test } from 'vitest';
import { range } from '../../stable/test/brute.js';
import { sweep } from '../../stable/test/sweep.js';
import { OFFERS } from '../src/last-resorts/offers.js';
import { filesOf } from './files.js';
import { projectWeek } from './weeks.js';

const QUICK = { effort: 0.02 };
const run = ({ round, files }, more = {}) =>
  runRound({ ...round, ...more }, files, { brief: true, details: true });

/** Small rounds get every last resort as a pair, which would hide the two ways in which large ones are solved. */
function asIfLarge() {
  const { all } = OFFERS;
  OFFERS.all = 0;
  onTestFinished(() => void (OFFERS.all = all));
}

/** A week's outcome, read from the definitions. */
function reading({ people, places }, { matching }) {
  const placeOf = new Map(matching);
  const at = (place) => people.filter(({ name }) => placeOf.get(name) === place);
  const rank = ({ choices }, place) => (choices.includes(place) ? choices.indexOf(place) : place ? 98 : 99);
  const prefer = (place) => people.filter((one) => rank(one, place) < rank(one, placeOf.get(one.name)));
  return {
    outside: people.filter((one) => rank(one, placeOf.get(one.name)) === 98),
    firsts: people.filter((one) => rank(one, placeOf.get(one.name)) === 0),
    overfull: places.filter(({ name, seats }) => at(name).length > seats),
    tooEmpty: places.filter(({ name, minimum }) => at(name).length > 0 && at(name).length < minimum),
    parted: people.filter(
      (a) => a.team && people.some((b) => a.team === b.team && placeOf.get(a.name) !== placeOf.get(b.name)),
    ),
    wantedButClosed: places.filter(
      ({ name, minimum }) => at(name).length === 0 && prefer(name).length >= minimum,
    ),
    /** Those who asked for a running place whose seats are free, or held by some who did not ask. */
    passedOver: places.flatMap(({ name, seats }) => {
      const spare = seats - at(name).filter(({ choices }) => choices.includes(name)).length;
      return prefer(name).filter(
        (one) => at(name).length > 0 && one.choices.includes(name) && spare >= (one.team ? 2 : 1),
      );
    }),
  };
}

describe.each([
  ['pairs and minimums', {}, QUICK, false],
  ['pairs and minimums, as a large round', {}, QUICK, true],
  [
    'a limit, as a large round',
    { paired: 0, minimums: false },
    { limit: ['Year at most 6'], column: ['Team=skip'] },
    true,
  ],
  ['the emptiest closed first', { paired: 0 }, {}, false],
  ['ties kept', { paired: 0, minimums: false }, { ties: 'keep', prove: false, ...QUICK }, false],
])('with the unlisted last and %s', (_, shape, options, isLarge) => {
  test('everyone is placed, whoever asked comes first, and a place outside a list is no choice', async () => {
    if (isLarge) asIfLarge();
    for (let seed = 0; seed < sweep(2, 14); seed++) {
      const week = projectWeek(seed, shape);
      const outcome = await run(week, { unlisted: 'last', ...options });
      const read = reading(week, outcome);
      const context = `seed ${seed}`;
      expect(outcome.placed, context).toBe(180);
      expect([...read.overfull, ...read.tooEmpty, ...read.parted], context).toEqual([]);
      if (!options.limit) expect(read.passedOver, context).toEqual([]);
      if (shape.paired !== 0) expect(read.wantedButClosed, context).toEqual([]);
      expect(outcome.complainers ?? [], context).toEqual([]);
      expect(outcome.offList.map(([name]) => name)).toEqual(read.outside.map(({ name }) => name));
      expect(outcome.choices[0]).toBe(read.firsts.length);
      expect(outcome.choices.length).toBeLessThanOrEqual(4);
      expect(outcome.choices.reduce((sum, count) => sum + count)).toBe(180 - read.outside.length);
      const { baselines, standings = [] } = outcome;
      expect(baselines.lottery?.placed ?? 180).toBe(180);
      expect(baselines.lottery?.choices.length ?? 0).toBeLessThanOrEqual(4);
      for (const { goal, value } of standings)
        expect(value, goal).toBe({ placed: 180, listed: read.outside.length }[goal] ?? value);
    }
  });
});

describe('last resorts that the solver does not see', () => {
  /** Few seats, places that rank only some, and forbidden pairs. */
  function scarce(seed) {
    const random = seededRandom(seed);
    const some = (names, share) =>
      names
        .map((name) => [random(), name])
        .filter(([draw]) => draw < share)
        .sort()
        .map(([, name]) => name);
    const [people, places] = [range(9).map((i) => `s${i}`), range(4).map((i) => `p${i}`)];
    const each = (names, value) => Object.fromEntries(names.map((name) => [name, value()]));
    const market = {
      left: { preferences: each(people, () => some(places, 0.25)) },
      right: {
        preferences: each(places, () => some(people, 0.7)),
        capacities: each(places, () => 1 + Math.floor(3 * random())),
      },
    };
    return {
      market,
      people,
      places,
      forbid: some(people, 0.4).map((name) => [name, places[Math.floor(4 * random())]]),
    };
  }

  /** The blocking pairs by the definitions. */
  function blocking({ market: { left, right }, people, places, forbid }, matching) {
    const placeOf = new Map(matching);
    const own = (name, place) => (place ? left.preferences[name].indexOf(place) + 1 || 98 : 99);
    const theirs = (place, name) =>
      right.preferences[place].indexOf(name) + (own(name, place) === 98 ? 100 : 0);
    return people.flatMap((name) =>
      places
        .filter(
          (place) =>
            right.preferences[place].includes(name) &&
            !forbid.some((pair) => `${pair}` === `${name},${place}`),
        )
        .filter((place) => own(name, place) < own(name, placeOf.get(name)))
        .filter((place) => {
          const held = people.filter((other) => placeOf.get(other) === place);
          return (
            held.length < right.capacities[place] ||
            held.some((other) => theirs(place, other) > theirs(place, name))
          );
        })
        .map((place) => [name, place]),
    );
  }

  test('leave no blocking pair, and a check finds those of any other matching', async () => {
    const seen = { outside: 0, unplaced: 0, unstable: 0 };
    for (let seed = 0; seed < sweep(40, 400); seed++) {
      const made = scarce(seed);
      const options = { unlisted: 'last', forbid: made.forbid };
      const { matching, offList, unplaced } = await solveMarket(made.market, { ...options, brief: true });
      expect(blocking(made, matching), `seed ${seed}`).toEqual([]);
      seen.outside += offList.length;
      seen.unplaced += unplaced.length;
      // Someone hands their seat to one of the unplaced, or leaves it empty.
      const [[leaver, place] = []] = offList;
      const heir = unplaced.find(
        ({ name }) =>
          made.market.right.preferences[place]?.includes(name) && !made.forbid.some(([one]) => one === name),
      );
      const other = matching.flatMap((pair) =>
        pair[0] !== leaver ? [pair] : heir ? [[heir.name, place]] : [],
      );
      const round = await openRound(
        { market: ['m.json'], ...options },
        filesOf({ 'm.json': made.market, 'own.json': matching, 'other.json': other }),
      );
      expect((await round.check('own.json')).stable).toBe(true);
      const { blockingPairs } = await round.check('other.json');
      const namesIn = (pairs) => [...new Set(pairs.map(([name]) => name))].sort();
      expect(namesIn(blockingPairs), `seed ${seed}`).toEqual(namesIn(blocking(made, other)));
      seen.unstable += +(blockingPairs.length > 0);
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
  });

  test('one who may go anywhere makes way for one who may not', async () => {
    const market = {
      left: { preferences: { Ida: [], Ole: [] } },
      right: { preferences: { Dunes: [], Kelp: [] } },
    };
    for (const seed of range(4)) {
      const { matching } = await solveMarket(market, {
        unlisted: 'last',
        unranked: 'last',
        forbid: [['Ole', 'Kelp']],
        seed,
      });
      expect(matching).toEqual([
        ['Ida', 'Kelp'],
        ['Ole', 'Dunes'],
      ]);
    }
  });

  test('a given matching cannot overfill a place with them', async () => {
    const files = filesOf({
      'a.csv': 'Pupil,Choice 1\nIda,Kelp\nOle,',
      'm.csv': 'Pupil,Club\nIda,Kelp\nOle,Kelp',
    });
    const round = await openRound({ market: ['a.csv'], seats: 1, unlisted: 'last' }, files);
    await expect(round.check('m.csv')).rejects.toThrow(/m\.csv.*"Ole" with "Kelp".*seats/);
  });
});

test('those in pairs get a first choice about as often as the others', async () => {
  const [paired, single] = [[], []];
  for (let seed = 0; seed < sweep(20, 60); seed++) {
    const week = projectWeek(seed, { minimums: false, silent: 0 });
    const { firsts } = reading(week, await run(week, { effort: 0 }));
    for (const one of week.people) (one.team ? paired : single).push(firsts.includes(one));
  }
  const share = (all) => all.filter(Boolean).length / all.length;
  expect(Math.abs(share(single) - share(paired))).toBeLessThan(0.1);
});

test('whoever is barred from a place is told so, and is not on its waiting list', async () => {
  const week = projectWeek(1, { minimums: false });
  const options = { ...QUICK, limit: ['W1: Year=7 at most 0'], column: ['Team=team'] };
  const round = await openRound({ ...week.round, ...options }, week.files);
  const outcome = await round.outcome({ details: true, brief: true });
  const barred = week.people.filter(({ year, choices }) => year === 7 && choices[0] === 'W1');
  expect(barred.length).toBeGreaterThan(3);
  const rows = rosterRows(outcome).filter(([place]) => place === 'W1');
  expect(outcome.details.waiting[0].names.length).toBeGreaterThan(3);
  for (const { name } of barred) {
    expect(rows.flat()).not.toContain(name);
    expect((await round.explain(name)).betterChoices[0]).toMatchObject({
      reason: 'rule',
      rule: { limit: { most: 0 } },
    });
    expect(
      letterRows(outcome)
        .find(([who]) => who === name)
        .join(),
    ).toMatch(/W1 (takes|could take) no/);
  }
});
