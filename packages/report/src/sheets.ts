import type { Companions, Details, Missed, Outcome } from '@rsm/round';
import { RsmError } from '@rsm/stable';
import { termsOf } from '@rsm/stable/internal';
import { prioritiesInWords, valuesInWords } from './column-sentences.js';
import { allOf, nounFor } from './limit-sentences.js';
import { inOwnWords, oneOf } from './own-words.js';
import { joined, mention } from './wording.js';

/** A letter gives its reasons in this order. */
const REASON_ORDER = [
  'full',
  'no-room',
  'supervisor',
  'limit',
  'own-limit',
  'party',
  'rule',
  'unavailable',
  'closed',
];

/** A table for a spreadsheet. Its first row is the header. */
export type Rows = (string | number | undefined)[][];

/**
 * A table by right agent: a row for each of its people, and then for each who would rather be there, in its own order.
 * The outcome must have `details`. Linear in its rows.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { rosterRows } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile, { details: true });
 * rosterRows(outcome)[0].slice(0, 4); // => ['Lab', 'Seats', 'Empty seats', 'Status']
 * ```
 */
export function rosterRows(given: Outcome): Rows {
  const { market, fill, supervisors, closed = [], shortfalls = [], cutoffs } = inOwnWords(given);
  if (!hasRosters(given))
    throw new RsmError(
      `A ${termsOf(market).result} has no rosters, since its pairs are all there is.`,
      'RSM_UNSUPPORTED',
    );
  const { people, waiting, carried } = detailsIn(given);
  const ownerOf = ownersIn(given);
  const members = new Map(fill.map(({ name }): [string, Rows] => [name, []]));
  const hasParties = people.some(({ party }) => party);
  const withWhom = ({ name, party }: Details['people'][0]) =>
    hasParties ? [party?.members.filter((other) => other !== name).join('; ')] : [];
  const cellsOf = new Map(people.map((person) => [person.name, [...withWhom(person), ...person.carried]]));
  for (const { name, partners } of people)
    for (const partner of partners)
      members.get(partner.name)!.push(['placed', name, choiceOf(partner), ...cellsOf.get(name)!]);
  const lead = [
    oneOf(market.right),
    ...(market.sections ? [market.sections.heading] : []),
    ...(supervisors ? ['Supervisor'] : []),
    ...carried.right,
    'Seats',
    'Empty seats',
  ];
  const header = [
    ...lead,
    'Status',
    oneOf(market.left),
    'Their choice',
    ...(hasParties ? ['Applies with'] : []),
    ...carried.left,
  ];
  const cutoffOf = new Map(cutoffs?.map(({ name, values }) => [name, prioritiesInWords(values)]));
  const withCutoff = (row: Rows[0], name: string) =>
    cutoffs ? [...header.map((_, column) => row[column]), cutoffOf.get(name)] : row;
  return [
    [...header, ...(cutoffs ? ['Cutoff'] : [])],
    ...fill.flatMap(({ name, place = name, section, seats, filled }, r) => {
      const own = [
        place,
        ...(market.sections ? [section ?? undefined] : []),
        ...(supervisors ? [ownerOf.get(name)] : []),
        ...waiting[r].carried,
        seats ?? undefined,
        seats === null ? undefined : seats - filled,
      ];
      const queue = waiting[r].names.map((person, i) => [
        `waiting ${i + 1}`,
        person,
        undefined,
        ...cellsOf.get(person)!,
      ]);
      const lacks = shortfalls
        .filter(({ side, agent, isSupervisor }) => side === 'right' && agent === name && !isSupervisor)
        .map(({ column, value, held, least }) => [
          `${least - held} short of ${column === undefined ? 'its minimum' : `${column} ${value}`}`,
        ]);
      const rows = closed.includes(name)
        ? [['closed']]
        : [...(filled > 0 ? members.get(name)! : [['nobody placed']]), ...lacks, ...queue];
      return rows.map((row) => withCutoff([...own, ...row], name));
    }),
  ];
}

/**
 * A row for each left agent, for a mail merge: the outcome, the reason in a sentence, and the carried columns. It says
 * nothing of how anyone was ranked. With `changed`, only those whose place differs from the published one, or from that after the
 * last saved change, get a row.
 * The outcome must have `details`. Linear in its rows.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { letterRows } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile, { details: true });
 * letterRows(outcome)[1][3]; // => 'You are placed with Optics, your choice 1.'
 * ```
 */
export function letterRows(given: Outcome, { changed = false }: { readonly changed?: boolean } = {}): Rows {
  const { market, rules, supervisors, sincePublication, sinceSaved } = inOwnWords(given);
  // Nobody chose what a formula put on their list, so a letter neither numbers it nor says what they missed.
  const isChosen = !rules?.formulas?.makesLists;
  if (changed && !sincePublication)
    throw new RsmError(
      "This round has not been published, so nobody's place has changed. Publish it first, or write to everyone.",
    );
  const { people: everyone, carried } = detailsIn(given);
  const movers = new Set(
    [sincePublication, sinceSaved].flatMap((since) => since?.changes.map(({ name }) => name) ?? []),
  );
  const people = everyone.filter(({ name }) => !changed || movers.has(name));
  const ownerOf = ownersIn(given);
  const lastWords = new Map([
    ...(given.incomplete ?? []).map(
      ({ name, held, seats }) => [name, ` That is ${held} of your ${seats} places.`] as const,
    ),
    ...given.unplaced
      .filter(({ reason }) => reason === 'rule' && !isChosen)
      .map(({ name }) => [name, ` The rules allow none of the ${market.right.label} for you.`] as const),
  ]);
  const inWords = (some: { name: string }[]) => {
    const names = some.map(({ name }) => mention(market, 'right', name));
    if (names.length > 5) return `${names.slice(0, 4).join(', ')} and ${names.length - 4} other choices`;
    return joined(names);
  };
  const predicateOf = ({ reason, limit, values = [] }: Missed, party: Companions | undefined) =>
    ({
      full: termsOf(market).wasFull,
      supervisor: "had no place left within the supervisor's limit",
      'no-room': party && `had no room for ${allOf(party, 'you')}`,
      limit:
        limit &&
        (limit.most === 0
          ? `takes nobody with ${limit.column} ${limit.value}`
          : `could take no more than ${limit.most} with ${limit.column} ${limit.value}`),
      'own-limit':
        limit &&
        (limit.most === 1 && market.sections
          ? `would have clashed with your other place in ${limit.column} ${limit.value}`
          : `would have given you more than ${limit.most} with ${limit.column} ${limit.value}`),
      party:
        party &&
        `${party.kind === 'friends' ? 'did not suit' : 'ranked no higher for'} your ${nounFor(party)} as a whole`,
      rule: `could not take you under the rules${values.length > 0 ? ` (${valuesInWords(values)})` : ''}`,
      unavailable: 'could not be offered',
      closed: 'will not run',
    })[reason];
  return [
    [
      oneOf(market.left),
      'Outcome',
      ...(market.sections ? [market.sections.heading] : []),
      'Choice',
      'Reason',
      ...carried.left,
      ...(supervisors ? ['Supervisor'] : []),
    ],
    ...people.map(({ name, partners, missed, party, carried: cells }) => {
      const owners = [...new Set(partners.flatMap((partner) => ownerOf.get(partner.name) ?? []))];
      const placed =
        partners.length > 0
          ? `You are placed with ${inWords(partners)}${owners.length > 0 ? `, under ${joined(owners)}` : ''}${partners.length === 1 && !partners[0].unlisted && isChosen ? `, your ${party?.kind === 'couple' ? "couple's " : ''}choice ${partners[0].choice}` : ''}`
          : 'You could not be placed';
      const inOrder = (isChosen || partners.length === 0 ? missed : []).toSorted(
        (a, b) => REASON_ORDER.indexOf(a.reason) - REASON_ORDER.indexOf(b.reason),
      );
      const reasons = [...new Set(inOrder.map((one) => predicateOf(one, party)))].flatMap((predicate) => {
        const some = missed.filter((one) => predicateOf(one, party) === predicate);
        return `${inWords(some)} ${predicate}`;
      });
      const choice =
        partners.length === 1
          ? choiceOf(partners[0])
          : partners.some(choiceOf)
            ? partners.map((partner) => choiceOf(partner) ?? '-').join('; ')
            : undefined;
      return [
        name,
        partners.map((partner) => partner.place ?? partner.name).join('; ') || 'Not placed',
        ...(market.sections ? [partners.map(({ section }) => section ?? '-').join('; ') || undefined] : []),
        isChosen ? choice : undefined,
        `${placed}${reasons.length > 0 ? `: ${reasons.join(', and ')}` : ''}.${lastWords.get(name) ?? ''}`,
        ...cells,
        ...(supervisors ? [owners.join('; ') || undefined] : []),
      ];
    }),
  ];
}

/** The sheets of the workbook that holds everything, after the matching's own. */
export function allSheets(outcome: Outcome): { name: string; rows: Rows }[] {
  return [
    ...(hasRosters(outcome) ? [{ name: 'Rosters', rows: rosterRows(outcome) }] : []),
    { name: 'Letters', rows: letterRows(outcome) },
  ];
}

const ownersIn = ({ supervisors = [] }: Outcome) =>
  new Map(supervisors.flatMap(({ name, projects }) => projects.map((project) => [project, name])));

const hasRosters = ({ market }: Outcome) => termsOf(market).can.includes('rosters');

const choiceOf = ({ choice, unlisted }: Details['people'][0]['partners'][0]) =>
  unlisted ? undefined : choice;

function detailsIn({ details }: Outcome): Details {
  if (!details) throw new RsmError('This outcome has no details. Ask for it with { details: true }.');
  return details;
}
