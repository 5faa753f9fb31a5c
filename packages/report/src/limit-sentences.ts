import type { Allocation, Companions, Figures, Outcome, RoundFacts, RuleRefusal } from '@rsm/round';
import { counted, formatCount, formatPercent, joined, listed, mention } from './wording.js';
import { inBackticks, valuesInWords } from './column-sentences.js';

type Known = RoundFacts & Allocation & Partial<Figures> & Pick<Outcome, 'published'>;
type Standing = NonNullable<Figures['standings']>[0];

const NAMES_IN_A_COALITION = 10;

export const GOAL_WORDS: Readonly<Record<Standing['goal'], string>> = {
  shortfall: 'least shortfall',
  stable: 'fewest complaints',
  placed: 'most placed',
  listed: 'fewest outside their lists',
  ranks: 'best choices',
  robust: 'least risk',
  unmoved: 'fewest moved',
  worst: 'best worst choice',
  score: 'most points',
  even: 'most even loads',
};

/** "both of you", or "all 3 of them". */
export const allOf = ({ members }: Companions, whom: 'you' | 'them'): string =>
  members.length === 2 ? `both of ${whom}` : `all ${members.length} of ${whom}`;

export const nounFor = ({ kind }: Companions): string => (kind === 'friends' ? 'group of friends' : kind);

/** Each party's complaint, as a phrase. All who want one closed place share a phrase. */
export function grievancePhrases({ market, grievances = [] }: RoundFacts & Allocation): string[] {
  const peopleIn = (pairs: string[][]) => pairs.map(([name]) => mention(market, 'left', name));
  const placesIn = (pairs: string[][]) =>
    joined([...new Set(pairs.map(([, place]) => mention(market, 'right', place)))]);
  const atClosed = new Map<string, string[][]>();
  for (const { wanted } of grievances.filter(({ couldRun }) => couldRun))
    atClosed.set(wanted[0][1], [...(atClosed.get(wanted[0][1]) ?? []), ...wanted]);
  return [
    ...[...atClosed.values()].map(
      (pairs) =>
        `${listed(peopleIn(pairs), NAMES_IN_A_COALITION)} would rather be with ${placesIn(pairs)}, which is closed though enough want it`,
    ),
    ...grievances
      .filter(({ couldRun }) => !couldRun)
      .map(
        ({ wanted }) =>
          `${joined(peopleIn(wanted))} would rather be with ${placesIn(wanted)}, which would take them`,
      ),
  ];
}

/** What is short, who has a complaint and what is closed, and whether any of it could be avoided. */
export function limitSentences(known: Known, most: number): string[] {
  const { market, shortfall, shortfalls = [], complainers = [], closed, closures, offList = [] } = known;
  const lacks = shortfalls.map(({ side, agent, column, value, held, least, isSupervisor }) => {
    const its = side === 'left' || isSupervisor ? 'their' : 'its';
    const what =
      column === undefined
        ? `${its} minimum of ${least}`
        : `the ${least} with ${column} ${value} that it needs`;
    return `${isSupervisor ? `supervisor ${agent}` : mention(market, side, agent)} has ${held} of ${what}`;
  });
  const outside = [...new Set(offList.map(([name]) => name))];
  const staysOpen =
    known.published &&
    known.rules?.minimums !== 'meet' &&
    shortfalls.some(
      ({ side, column, isSupervisor }) => side === 'right' && column === undefined && !isSupervisor,
    );
  return [
    outside.length > 0 &&
      `${counted(outside.length, 'is', 'are')} placed outside their own list: ${listed(
        outside.map((name) => mention(market, 'left', name)),
        most,
      )}.`,
    shortfall &&
      `The rules fall short by ${formatCount(shortfall)}: ${listed(lacks, most)}.${staysOpen ? ' After publication, a place that is open stays so until a change cancels it.' : avoidable(known, 'shortfall')}`,
    complainers.length > 0 &&
      `${counted(complainers.length, 'has', 'have')} a fair complaint: ${listed(grievancePhrases(known), most)}.${avoidable(known, 'stable')}`,
    shortfall === 0 &&
      known.apart?.kept === known.apart?.pairs &&
      complainers.length === 0 &&
      (known.complaints?.length
        ? 'Every rule is met.'
        : 'Every rule is met, and nobody has a fair complaint.'),
    !closures &&
      closed?.length &&
      `These will not run, since each needs its minimum: ${listed(
        closed.map((name) => mention(market, 'right', name)),
        most,
      )}.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** What is proven is the total, under the goals before it. Another matching may well fail other places, or other people. */
function avoidable({ standings = [], givenClosures, pinned }: Known, goal: 'shortfall' | 'stable'): string {
  const at = standings.findIndex((own) => own.goal === goal);
  if (at < 0) return '';
  const conditions = [
    ...(givenClosures ? ['these closures'] : []),
    ...(pinned ? ['these pins'] : []),
    ...standings
      .slice(0, at)
      .map((own) =>
        own.goal === 'shortfall' && own.value === 0 ? 'no shortfall' : `the ${GOAL_WORDS[own.goal]}`,
      ),
  ];
  const matching = `matching${conditions.length > 0 ? ` with ${joined(conditions)}` : ''}`;
  const better = goal === 'shortfall' ? 'falls short by less' : 'has fewer';
  return standings[at].proven
    ? ` It is proven that no ${matching} ${better}.`
    : ` The search found no ${matching} that ${better}, though one may exist.`;
}

/** Which goals are proven, and the bounds of the others. */
export function standingSentences({ standings = [], cutShort, givenClosures, errorModel }: Known): string[] {
  const goals = standings.filter(
    ({ goal }) => goal !== 'shortfall' && (goal !== 'robust' || errorModel.kind !== 'none'),
  );
  const [proven, rest] = [goals.filter((own) => own.proven), goals.filter((own) => !own.proven)];
  // A goal counts as proven only with all those before it, but one that has met its bound can be no better.
  const [met, open] = [
    rest.filter(({ value, bound }) => value === bound),
    rest.filter(({ value, bound }) => value !== bound),
  ];
  const withBound = ({ goal, value, bound }: Standing) => {
    const shown = (figure: number) =>
      goal === 'robust' ? formatPercent(figure) : String(Number(figure.toFixed(4)));
    const figures =
      goal === 'unmoved' ? `${value} kept` : goal === 'ranks' ? `a sum of ${value}` : shown(value);
    return `${GOAL_WORDS[goal]} (${figures}${bound === 0 ? '' : `, and at best ${shown(bound)}`})`;
  };
  return [
    proven.length > 0 &&
      `${givenClosures ? 'With these closures, it' : 'It'} is proven best for: ${proven.map(({ goal }) => GOAL_WORDS[goal]).join(', then ')}.`,
    met.length > 0 &&
      `Given the earlier aims, it is also the best possible for: ${met.map(({ goal }) => GOAL_WORDS[goal]).join(', ')}.`,
    open.length > 0 &&
      `It is the best found${cutShort ? ' before the search was cut short' : ''}, and not proven best, for: ${open.map(withBound).join(', then ')}.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** As the rest of a sentence that begins with the choice. */
export function ruleReason(
  { rule, party, applicant, name }: RuleRefusal,
  { market }: RoundFacts,
  side: 'left' | 'right',
): string {
  const agent = mention(market, 'left', applicant);
  const kind = party && nounFor(party);
  if (rule.reason === 'formula')
    return `is ruled out by ${inBackticks(rule.formula)}${rule.values.length > 0 ? `, since ${valuesInWords(rule.values)}` : ''}.`;
  if (rule.reason === 'apart')
    return side === 'left'
      ? `holds someone whom ${party ? `one of ${agent}'s ${kind}` : agent} is kept apart from.`
      : 'would come, but is kept apart from someone here.';
  if (!('place' in rule)) {
    if (!party)
      return side === 'left' ? `is no better than what ${agent} has.` : 'would be no better off here.';
    const words = {
      'not-shared': {
        left: `is not open to the rest of ${agent}'s ${kind}.`,
        right: `is in a ${kind} whose other members cannot come.`,
      },
      'not-preferred': {
        left: `is no better for ${agent}'s ${kind} as a whole.`,
        right: `is in a ${kind} that would be no better off here.`,
      },
    };
    return words[rule.reason][side];
  }
  const { reason, limit, supervisor } = rule;
  const whose =
    rule.place === name
      ? ''
      : `${side === 'left' ? 'is out of reach, since' : 'would come, but'} ${mention(market, 'right', rule.place)} `;
  const what = limit && `${limit.column} ${limit.value}`;
  if (rule.side === 'left')
    return limit
      ? `would take ${agent} past their own limit of ${limit.most} with ${what}.`
      : `would cost ${agent} a place that their own limits need.`;
  const them = party?.kind === 'couple' ? 'the couple' : party ? allOf(party, 'them') : agent;
  const unless = party ? 'even without those whom it ranks lower' : `and ranks nobody there below ${agent}`;
  if (rule.couldRun)
    return `${whose}is closed, though enough would rather be there for it to run. That is a fair complaint.`;
  if (reason === 'closed') return `${whose}is closed, and ${party ? 'they' : agent} alone could not open it.`;
  if (reason === 'needed')
    return `${whose}ranks some below ${agent}, but needs them for a minimum or a limit.`;
  if (reason === 'supervisor')
    return `${whose}has the supervisor ${supervisor}, who has no room for ${them}, ${party ? 'even without those ranked lower' : unless}.`;
  if (!limit && rule.isBarred) return `${whose}has too few seats for ${them}.`;
  if (!limit) return `${whose}has no room for ${them}, ${unless}.`;
  if (limit.most === 0) return `${whose}takes nobody with ${what}.`;
  return rule.isBarred || limit.held < limit.most
    ? `${whose}would go past its limit of ${limit.most} with ${what} if it took ${them}.`
    : `${whose}already has ${limit.held} with ${what}, which is its limit, and ranks ${party ? 'too few' : 'none'} of them below ${party ? 'the newcomers' : agent}.`;
}
