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
  ['ties and every rule', { ties: true, teams: true, couples: 1, limits: true, minimums: true }],
  ['ties and supervisors', { ties: true, supervisors: true, couples: 1 }],
  ['a side that ranks nobody', { oneSided: true, teams: true, limits: true, minimums: true }],
];
