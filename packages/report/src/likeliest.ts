import type { Audit } from '@rsm/robust';
import type { Outcome, RoundFacts } from '@rsm/round';
import { termsOf } from '@rsm/stable/internal';
import { formatChance, formatExpected, mention } from './wording.js';

/** The risk in a sentence. Under independent errors it leads with the pairs, since in a large round a break is all but certain. */
export function riskSentence({
  breakProbability,
  expectedBlockingPairs,
  complainers,
}: Audit & Pick<Outcome, 'complainers'>): string {
  const chance = formatChance(breakProbability);
  if (expectedBlockingPairs !== undefined)
    return `By their true wishes, on average ${formatExpected(expectedBlockingPairs)} of the pairs kept apart would both rather be together. The chance that any would is ${chance}.`;
  return `If the lists hold one error, the chance that ${complainers ? 'it gives someone a new complaint' : 'this stops being true'} is ${chance}.`;
}

/** Under independent errors: the tables of who and which pairs are likeliest to block, as rows of names and a chance. */
export function likeliest({ market, likeliestAgents = [], likeliestPairs = [] }: RoundFacts & Audit) {
  const { partners } = termsOf(market);
  return [
    {
      title: 'Likeliest to be in a blocking pair',
      heading: 'Who',
      rows: likeliestAgents.map(({ side, agent, chance }) => [
        mention(market, side, agent),
        formatChance({ value: chance, exact: null }),
      ]),
    },
    {
      title: 'Pairs likeliest to block',
      heading: 'Pair',
      rows: likeliestPairs.map(({ pair, chance }) => [
        `${mention(market, 'left', pair[0])} and ${mention(market, partners, pair[1])}`,
        formatChance({ value: chance, exact: null }),
      ]),
    },
  ].filter(({ rows }) => rows.length > 0);
}
