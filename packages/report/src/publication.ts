import type { LateChange, Outcome, RoundFacts } from '@rsm/round';
import { GOAL_WORDS } from './limit-sentences.js';
import { describeTies, counted, joined, listed } from './wording.js';
import { columnRules } from './column-sentences.js';

const bare = (name: string) => name.replace(/^(left|right|supervisors|gone):/, '');

export function changeWords({
  without,
  pin,
  forbid,
  newCapacities = {},
  newLists = {},
  add,
  edited,
  options,
}: LateChange): string {
  const pairs = (source: LateChange['pin'], done: string) =>
    typeof source === 'string'
      ? `the pairs in ${source} are ${done}`
      : source &&
        listed(
          source.map((pair) => `${pair.join(' and ')} are ${done}`),
          20,
        );
  const parts = [
    without && `${joined(without.map(bare))} withdrew`,
    pairs(pin, 'pinned'),
    pairs(forbid, 'kept apart'),
    ...Object.entries(newCapacities).map(([name, seats]) => `${bare(name)} has ${counted(seats, 'seat')}`),
    ...Object.entries(newLists).map(
      ([name, list]) => `${bare(name)} ${list.length > 0 ? 'has a new list' : 'is left out'}`,
    ),
    add && `the late rows in ${joined(add)} were added`,
    edited && `${edited} was edited`,
    options && `${options.length === 1 ? 'the option' : 'the options'} ${joined(options)} changed`,
  ];
  return parts.filter(Boolean).join('; ');
}

/** When a round was published, each change since, and everyone whose place differs. Lists stop after `most` items. */
export function publicationSentences(
  { published, changes = [], sincePublication, sinceSaved }: Partial<Outcome>,
  most: number,
): string[] {
  if (!published) return [];
  const when = `on ${published.date}${published.edition > 1 ? `, as edition ${published.edition}` : ''}`;
  const inWords = (partners: { name: string }[] | null) =>
    partners?.map(({ name }) => name).join(' and ') || 'no place';
  const [movers, lately] = [sincePublication, sinceSaved].map((difference) =>
    (difference?.changes ?? [])
      .filter(({ from, to }) => from && to)
      .map(({ name, from, to }) => `${name}, from ${inWords(from)} to ${inWords(to)}`),
  );
  if (changes.length + movers.length === 0) return [`This is the result as it was published ${when}.`];
  return [
    `Changes since it was published ${when}: ${
      listed(
        changes.map((change, i) => `${i + 1}. ${changeWords(change)}`),
        most,
      ) || 'its options'
    }.`,
    movers.length > 0
      ? `${counted(movers.length, 'has', 'have')} moved since then: ${listed(movers, most)}.`
      : lately.length > 0
        ? 'All who are still here have their published places.'
        : 'Nobody who is still here has moved since then.',
    ...(lately.length > 0
      ? [
          `Since the last change that was saved, ${counted(lately.length, 'has', 'have')} moved: ${listed(lately, most)}.`,
        ]
      : []),
  ];
}

const MINIMUMS = {
  close: 'A place that holds less than its minimum is closed, the emptiest first.',
  choose: 'A place runs only if it holds its minimum.',
  meet: 'Every place runs, and is filled to its minimum as far as that can be done.',
};

const AFTER_A_CHANGE = {
  rematch:
    'After a late change, as many as possible keep their published places. That comes before any lottery.',
  improve:
    "After a late change, nobody loses a place through another's change. A freed seat goes down the waiting list.",
  freeze: 'After a late change, nobody who has a place moves. The others take the free seats.',
};

/** The rules in force. For a `reader`, those that name any other applicant are left out. */
export function rulesInWords(facts: RoundFacts, reader?: string): string[] {
  const { rules, market, tieBreaking } = facts;
  if (!rules) return [];
  const {
    seats,
    cutoff,
    unranked,
    unlisted,
    minimums,
    goals,
    priorities,
    limits,
    teams,
    couples,
    without,
    newCapacities = {},
    newLists = [],
  } = rules;
  const [places, isTold] = [
    market.right.label,
    (name: string) => reader === undefined || bare(name) === reader,
  ];
  const named = (change: LateChange) => `${changeWords(change)}.`;
  const pairs = (rule: 'pin' | 'forbid', all: typeof rules.pins) =>
    all
      .filter(([left]) => isTold(left))
      .slice(0, 200)
      .map((pair) => named({ [rule]: [pair] }));
  const { ties, seed } = tieBreaking;
  return [
    seats !== undefined &&
      `Each of the ${places} has ${counted(seats, 'seat')}, unless it has a number of its own.`,
    rules.leftSeats !== undefined &&
      `Each of the ${market.left.label} may have ${counted(rules.leftSeats, 'place')}, unless they have a number of their own.`,
    cutoff !== undefined && `A score of ${cutoff} or less means "no".`,
    unranked === 'last' && `The ${places} take those whom they did not rank, after the others.`,
    unlisted === 'last' &&
      'People may be placed outside their own list, as a last resort. At any place, whoever listed it comes first.',
    ...priorities.map(
      ({ column, isHighFirst }) =>
        `Among equals, a ${isHighFirst ? 'higher' : 'lower'} ${column} comes first.`,
    ),
    ...columnRules(facts, reader),
    market.hasTies &&
      (ties === 'keep'
        ? 'Ties are kept, and settled in the way that best serves the aims.'
        : reader !== undefined && ties !== 'listed'
          ? 'Where nothing else set two people or two choices apart, a lottery decided.'
          : describeTies({ hasTies: true, tieBreaking: { ties, seed } })),
    rules.keepsPublished && AFTER_A_CHANGE[rules.late ?? 'rematch'],
    goals && `The aims, in order: ${goals.map((goal) => GOAL_WORDS[goal]).join(', ')}.`,
    minimums && MINIMUMS[minimums],
    ...(rules.otherMinimums ?? []).map(
      (party) =>
        `Each of the ${market[party]!.label} gets their minimum, as far as that can be done. That comes before anyone's choice.`,
    ),
    teams > 0 &&
      'A team stays together. It draws one lot, and where people are ranked it stands as high as its lowest member.',
    couples > 0 && 'A couple gets one of its pairs of places.',
    ...limits
      .filter(({ side, agent }) => side === 'right' || agent === undefined || isTold(agent))
      .slice(0, 200)
      .map(({ side, agent, column, value, least, most }) => {
        const bounds =
          least === most
            ? `exactly ${least}`
            : joined([
                ...(least ? [`at least ${least}`] : []),
                ...(most === undefined ? [] : [`at most ${most}`]),
              ]);
        return `${agent ?? `Each of the ${market[side].label}`} has ${bounds ?? 'any number'} with ${value === undefined ? `any one ${column}` : `${column} ${value}`}.`;
      }),
    ...Object.entries(newCapacities).map(([name, count]) => named({ newCapacities: { [name]: count } })),
    reader === undefined && without?.length && named({ without }),
    ...newLists.filter(isTold).map((name) => `${bare(name)} has a new list.`),
    ...pairs('pin', rules.pins),
    ...pairs('forbid', rules.forbidden),
  ].filter((sentence) => typeof sentence === 'string');
}
