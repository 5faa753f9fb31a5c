import type { Outcome } from '@rsm/round';
import { barChart } from './charts.js';
import { type Markup, markup } from './markup.js';
import { comparedChances, riskiest } from './sentences.js';
import { counted, describeErrors, describeGain, formatPercent, mentionOwner } from './wording.js';

export function riskSection(outcome: Outcome): Markup {
  const { market, errorModel, riskByAgent, otherAgents } = outcome;
  const chances = comparedChances(outcome).map(({ caption, chance: { value } }, i) => ({
    label: caption,
    value,
    figure: formatPercent(value),
    strong: i === 0,
  }));
  const { entries, rest } = riskiest(outcome, true);
  const row = ({ text, chance }: { text: string; chance: number }) =>
    markup`<tr><td>${text}</td><td class="number">${formatPercent(chance)}</td></tr>`;
  // A list that is no riskier than the last one shown may have many equals that are not shown.
  const lists = riskByAgent
    .filter(
      ({ probability }) =>
        otherAgents.count === 0 || probability.value > riskByAgent.at(-1)!.probability.value,
    )
    .map(({ side, agent, entries: count, probability: { value } }) => ({
      label: `${mentionOwner(market, side, agent)} (${counted(count, 'entry', 'entries')})`,
      value,
      figure: formatPercent(value),
      strong: true,
    }));
  const table = markup`<p>${entries.length > 0 ? 'These slips would do most harm, so they are worth confirming before the result is published.' : 'No single entry stands out.'} The chances add up to the whole.</p>
<table><thead><tr><th scope="col">What could be wrong</th><th scope="col" class="number">Chance</th></tr></thead><tbody>${[...entries, ...rest].map(row)}</tbody></table>`;
  return markup`<h2>The risk from a mistake in the lists</h2>
<p>${describeErrors(market, errorModel)} These are the chances that it makes the matching unstable.</p>
${barChart(chances)}<p>${describeGain(market, outcome)}</p>
<h3>Entries to check again</h3>${entries.length + rest.length > 0 ? table : markup`<p>None: no such error makes the matching unstable.</p>`}
${lists.length > 0 && riskByAgent.some(({ entries: count }) => count > 1) && markup`<h3>The lists that carry most risk</h3>${barChart(lists)}`}`;
}
