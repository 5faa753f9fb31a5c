// Made-up project weeks, of the size and shape that a school has.
import { seededRandom } from '@rsm/stable';
import { range, shuffled } from '../../stable/test/brute.js';

const CHOICES = 4;

/**
 * Pupils choose four workshops, of which the first few are far more popular than the rest. `paired` is the share who apply
 * with a friend, and `silent` the share who never answer. There are about a fifth more seats than pupils.
 */
export function projectWeek(
  seed,
  { pupils = 180, workshops = 14, paired = 0.25, silent = 0.04, minimums = true } = {},
) {
  const random = seededRandom(seed);
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const fairShare = pupils / workshops;
  const places = range(workshops).map((i) => ({
    name: `W${i + 1}`,
    seats: between(Math.round(0.9 * fairShare), Math.round(1.5 * fairShare)),
    minimum: minimums ? between(Math.round(0.4 * fairShare), Math.round(0.6 * fairShare)) : 0,
  }));
  // A draw without replacement, in which the workshop at place i has a weight of 1 / (i + 2).
  const someChoices = () =>
    places
      .map(({ name }, i) => [Math.log(random()) * (i + 2), name])
      .sort((a, b) => b[0] - a[0])
      .slice(0, CHOICES)
      .map(([, name]) => name);
  const pupil = (name, more) => ({ name, team: '', year: between(7, 10), choices: someChoices(), ...more });

  const names = shuffled(range(pupils), random).map((i) => `p${i + 1}`);
  const people = [];
  while (people.length < paired * pupils) {
    const together = { team: `t${people.length / 2}`, choices: someChoices() };
    people.push(pupil(names.pop(), together), pupil(names.pop(), together));
  }
  for (const name of names) people.push(pupil(name, random() < silent / (1 - paired) ? { choices: [] } : {}));
  const latecomers = range(3).map((i) => pupil(`late${i + 1}`));

  const table = (rows) => new TextEncoder().encode(rows.map((row) => row.join()).join('\n'));
  const pupilTable = (some) =>
    table([
      ['Pupil', 'Team', 'Year', ...range(CHOICES).map((i) => `Choice ${i + 1}`)],
      ...some.map(({ name, team, year, choices }) => [name, team, year, ...choices]),
    ]);
  const files = {
    'pupils.csv': pupilTable(people),
    'workshops.csv': table([
      ['Workshop', 'Capacity', ...(minimums ? ['Minimum'] : [])],
      ...places.map(({ name, seats, minimum }) => [name, seats, ...(minimums ? [minimum] : [])]),
    ]),
    ...Object.fromEntries(latecomers.map((one) => [`${one.name}.csv`, pupilTable([one])])),
  };
  const round = {
    market: ['pupils.csv', 'workshops.csv'],
    unranked: 'last',
    column: [paired > 0 ? 'Team=team' : 'Team=skip', 'Year=carry'],
    seed,
  };
  return { people, latecomers, places, files, round };
}
