import { constrainedMarketFromIndices, createConstrainedMarket } from '../src/index.js';

/** The market of a `randomMarket`. Last resorts can be given only by index. */
export function ruledMarket({ left: { lastResorts, ...left }, ...rest }, options) {
  const ruled = createConstrainedMarket({ left, ...rest }, options);
  if (!lastResorts) return ruled;
  const { input } = ruled.rules;
  const placesOf = (name) => new Set(lastResorts[name]?.map((place) => input.right.names.indexOf(place)));
  const byIndex = new Map(input.left.names.map((name, agent) => [agent, placesOf(name)]));
  return constrainedMarketFromIndices({ ...input, left: { ...input.left, lastResorts: byIndex } }, options);
}

export const MIXTURES = [
  ['teams', { teams: true }],
  ['couples', { couples: 2 }],
  ['nested limits', { limits: 'nested', seats: true, students: 5 }],
  ['nested limits and supervisors', { limits: 'nested', supervisors: true }],
  ['minimums', { minimums: true }],
  [
    'supervisors, teams, couples and minimums',
    { supervisors: true, teams: true, couples: 1, minimums: true },
  ],
  ['limits and minimums', { limits: true, minimums: true }],
  ['limits and several seats', { limits: true, seats: true, students: 5 }],
  ['teams, couples, limits and minimums', { teams: true, couples: 1, limits: true, minimums: true }],
  ['supervisors, couples and teams', { supervisors: true, couples: 1, teams: true }],
  [
    'supervisors, limits, minimums and several seats',
    { supervisors: true, limits: true, minimums: true, seats: true, students: 5 },
  ],
  ['teams with several seats', { teams: true, limits: true, minimums: true, seats: true, students: 5 }],
  ["left agents' minimums", { ownMinimums: true, teams: true, seats: true, students: 5 }],
  ["supervisors' minimums", { ownMinimums: true, supervisors: true, minimums: true, teams: true }],
  ['ties and every rule', { ties: true, teams: true, couples: 1, limits: true, minimums: true }],
  ['ties and supervisors', { ties: true, supervisors: true, couples: 1 }],
  ['a side that ranks nobody', { oneSided: true, teams: true, limits: true, minimums: true }],
];

/** Those that no file can state. */
export const WITH_LAST_RESORTS = [
  ['last resorts and nested limits', { lastResorts: true, limits: 'nested' }],
  [
    'last resorts, teams, limits and minimums',
    { lastResorts: true, teams: true, limits: true, minimums: true },
  ],
  [
    'last resorts, supervisors and several seats',
    { lastResorts: true, supervisors: true, seats: true, students: 5 },
  ],
  [
    'last resorts, supervisors, teams and ties',
    { lastResorts: true, supervisors: true, teams: true, ties: true, minimums: true },
  ],
];
