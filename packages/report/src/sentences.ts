import type { Audit, RiskyEntry } from '@rsm/robust';
import type { Allocation, Outcome, Placements, RoundFacts, UnplacedReason } from '@rsm/round';
import type { Message, Name } from '@rsm/stable';
import { messageOf, tallyChoices, termsOf, toDo } from '@rsm/stable/internal';
import { GOAL_WORDS } from './limit-sentences.js';
import {
  caption,
  counted,
  describeEntry,
  describeErrors,
  describeOtherEntries,
  describeTies,
  formatCount,
  formatPercent,
} from './wording.js';

/** What was done with ties, or undefined if there were none. */
export function tieSentence({ market, tieBreaking, tiesRebroken }: RoundFacts): string | undefined {
  if (tiesRebroken)
    return 'The given matching comes from another way of breaking ties, so they were broken in its favour.';
  const { ties, seed } = tieBreaking;
  if (ties !== 'keep') return describeTies({ hasTies: market.hasTies, tieBreaking: { ties, seed } });
  return market.hasTies ? `Ties were kept as given. The search has seed ${seed}.` : undefined;
}

/** How many got each choice on their own lists. `choices` also has the pins that lie outside a list. */
export function ownChoices({
  market,
  choices,
  matching,
  pairChoices,
  offList = [],
}: RoundFacts & Allocation): number[] {
  if (offList.length === 0 || market.roommates) return choices;
  const off = new Set(offList.map((pair) => JSON.stringify(pair)));
  return tallyChoices(
    pairChoices.filter((_, i) => !off.has(JSON.stringify(matching[i]))),
    'left',
  );
}

/** How many got their first, second and third choice, and how many a later one. */
export function choiceSentence(known: RoundFacts & Allocation): string | undefined {
  const choices = ownChoices(known);
  const first = known.rules?.formulas?.makesLists
    ? 'Nobody gave a list. Best fit by the formulas'
    : 'First choice';
  const later = choices.slice(3).reduce((sum, count) => sum + count, 0);
  const parts = [...choices.slice(0, 3), ...(later ? [later] : [])].map(
    (count, i) => `${[first, 'second', 'third', 'later'][i]}: ${formatCount(count)}`,
  );
  return parts.length > 0 ? `${parts.join('; ')}.` : undefined;
}

export function seatSentence({ market, fill, emptySeats }: RoundFacts & Allocation): string | undefined {
  if (emptySeats === 0) return undefined;
  const withRoom = fill.filter(({ seats, filled }) => seats !== null && filled < seats);
  const places = (some: typeof fill) =>
    formatCount(new Set(some.map(({ name, place = name }) => place)).size);
  return `${counted(emptySeats, 'seat stays', 'seats stay')} empty, at ${places(withRoom)} of the ${places(fill)} ${market.right.label}.`;
}

/** The round's error model, or why it has none. */
export function errorSentence({ market, errorModel, whyNoRisk }: RoundFacts): string {
  return whyNoRisk ? `No risk is given, since ${whyNoRisk}.` : describeErrors(market, errorModel);
}

export const UNPLACED_BECAUSE: Readonly<Record<UnplacedReason, string>> = {
  'no-seats': 'has a capacity of 0',
  'no-choices': 'listed nobody',
  'not-listed': 'not accepted by any choice',
  tie: 'lost a tie for a last seat',
  full: 'no choice that was open to them had a place left',
  blocking: 'a choice would take them',
  supervisor: 'a choice had room, but its supervisor had none',
  pinned: 'a pin took a seat that they might have had',
  published: 'a seat that they might have had was already given to another',
  closed: 'every choice was closed',
  forbidden: 'every choice was forbidden',
  withdrawn: 'every choice has withdrawn',
  unavailable: 'no choice was open to them',
  'left-out': 'left out by the organiser',
  limit: 'a limit kept them from a choice',
  needed: 'a choice needs those whom it has, for a minimum or a limit',
  'no-room': 'no choice had room for their whole team or couple',
  'not-shared': 'no choice was open to their whole team or couple',
  rule: 'the rules allow none of their choices',
  apart: 'a choice holds someone whom they are kept apart from',
};

/** The unplaced, by reason. */
export function unplacedByReason({
  unplaced,
  friends,
}: Placements & Pick<Allocation, 'friends'>): [string, Name[]][] {
  return Object.entries(UNPLACED_BECAUSE)
    .map(([key, text]): [string, Name[]] => [
      friends ? text.replace('team or couple', 'group') : text,
      unplaced.filter(({ reason }) => reason === key).map(({ name }) => name),
    ])
    .filter(([, names]) => names.length > 0);
}

/** The chance of a break for the matching, and for each that it is compared with. */
export function comparedChances({ market, breakProbability, baselines, given, published }: Outcome) {
  const { result, comparedWith } = termsOf(market);
  if (published) return [{ caption: `This ${result}`, chance: breakProbability }];
  return [
    { caption: given ? `This ${result}` : caption(market, 'own'), chance: breakProbability },
    ...comparedWith.flatMap((baseline) => {
      const chance = baselines[baseline];
      return chance ? { caption: caption(market, baseline), chance } : [];
    }),
  ];
}

/** What keeping ties gained over the lottery and what is proven, or else what it would gain. */
export function gainMessages(outcome: Outcome): Message[] {
  const { market, tieBreaking, baselines, keepingTies, placed, placedAtMost = placed } = outcome;
  if (!market.hasTies || !termsOf(market).can.includes('keepTies') || outcome.given || outcome.published)
    return [];
  const countsPairs = placed > market.left.size - outcome.unmatched.left.length;
  const against = (other: Pick<Placements, 'placed' | 'choices'>) => {
    const count = (its: number, own: number) =>
      `${formatCount(its)} (${its === own ? 'the same' : `${formatCount(Math.abs(its - own))} ${its > own ? 'more' : 'fewer'}`})`;
    const [pairs, firsts] = [
      count(other.placed, placed),
      count(other.choices[0] ?? 0, outcome.choices[0] ?? 0),
    ];
    return countsPairs
      ? `fill ${pairs} of their seats, and ${firsts} with a first choice`
      : `place ${pairs}, and give a first choice to ${firsts}`;
  };
  if (tieBreaking.ties === 'keep') {
    if (outcome.standings) return [];
    const isLargest = placedAtMost === placed;
    return [
      ...(baselines.lottery ? [`A lottery would ${against(baselines.lottery)}.`] : []),
      ...(isLargest
        ? []
        : [`No stable matching ${countsPairs ? 'fills' : 'places'} more than ${formatCount(placedAtMost)}.`]),
      ...proofSentence(outcome),
    ].map((text) => messageOf('ties-kept', undefined, text));
  }
  const advice = (text: string) => [
    messageOf('keep-ties', undefined, text, {
      remedies: [toDo('Search in full', { change: { ties: 'keep' } })],
    }),
  ];
  if (!keepingTies) return advice('Keeping the ties may place more, or at better choices.');
  if (keepingTies.placed === placed && String(keepingTies.choices) === String(outcome.choices))
    return advice('A quick pass gained nothing by keeping the ties.');
  return advice(`Keeping the ties would ${against(keepingTies)}, by a quick pass.`);
}

function proofSentence(outcome: Outcome): string[] {
  const { goals = [], cutShort, givenClosures } = outcome;
  const { proven, provenGoals = [] } = givenClosures ?? outcome;
  const it = givenClosures ? 'With these closures, it' : 'It';
  const inWords = (some: typeof goals) => some.map((goal) => GOAL_WORDS[goal]).join(', then ');
  if (proven) return [`${it} is proven best for: ${inWords(goals)}.`];
  const open = goals
    .slice(provenGoals.length)
    .filter((goal) => goal !== 'placed' || outcome.placed !== outcome.placedAtMost);
  return [
    ...(provenGoals.length > 0 ? [`${it} is proven best for: ${inWords(provenGoals)}.`] : []),
    ...(open.length > 0
      ? [
          `It is the best found${cutShort ? ' before the search was cut short' : ''}, and not proven best, for: ${inWords(open)}.`,
        ]
      : []),
  ];
}

function costOf({ wouldMove }: RiskyEntry): string {
  if (wouldMove === undefined) return '';
  return wouldMove === null
    ? ', and no stable pairing is left'
    : `, and ${formatCount(wouldMove)} would have to move`;
}

/** The entries to check again, and the rest of the risk. Orders that ties may hide are no slips, so they stand apart. */
export function riskiest(
  { market, entriesToCheck, otherEntries, slips, hiddenOrders }: RoundFacts & Audit,
  onlyWorse = false,
) {
  const all = slips?.entries ?? entriesToCheck;
  const others = slips?.others ?? otherEntries;
  // Entries that are no riskier than some left out are not the worst, so a reader gets only their number.
  const level = onlyWorse && others.asRisky > 0 ? all.at(-1)!.probability.value : 0;
  const listed = all.filter(({ probability }) => probability.value > level);
  const entries = listed.map((entry) => ({
    text: describeEntry(market, entry) + costOf(entry),
    chance: entry.probability.value,
  }));
  const [equals, lesser] = [all.length - listed.length + others.asRisky, others.count - others.asRisky];
  const rest = [
    level > 0 && {
      text: `${counted(equals, 'entry', 'entries')} that are equally risky, at ${formatPercent(level)} each`,
      chance: equals * level,
    },
    level > 0 &&
      lesser > 0 && {
        text: `${counted(lesser, 'less risky entry', 'less risky entries')}`,
        chance: others.probability.value - others.asRisky * level,
      },
    level === 0 &&
      others.count > 0 &&
      all.length > 0 && { text: describeOtherEntries(others), chance: others.probability.value },
    hiddenOrders?.count && {
      text: `${counted(hiddenOrders.count, 'entry is', 'entries are')} no slip but a tie, which matters only if it hides an order`,
      chance: hiddenOrders.probability.value,
    },
  ];
  return { entries, rest: rest.filter((line) => typeof line === 'object') };
}
