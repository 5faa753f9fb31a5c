import { expect, test } from 'vitest';
import { inspectMarket } from '../src/index.js';
import { disguise, harderDisguise } from './disguise.js';
import { sweep } from '../../stable/test/sweep.js';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const SEEDS = seeds(sweep(10, 200));
const shown = ({ sources }) => sources.map(({ bytes }) => new TextDecoder().decode(bytes)).join('\n\n');

function withAnswer(options, answer) {
  const added = ['columns', 'header', 'same', 'blanks'].filter((name) => answer[name]);
  const lists = added.map((name) => [name, [...(options[name] ?? []), ...answer[name]]]);
  return { ...options, ...answer, ...Object.fromEntries(lists) };
}

const showsTable = ({ text }) => text.includes('"Name, ') && text.includes('Choice 1, Choice 2"');

/** Whether some run of answers to the first question leads to the market, or, if `tableWillDo`, to a table to copy. */
async function isReached(market, options, tableWillDo, depth = 0) {
  const { data, fault, questions } = await inspectMarket(market.sources, options);
  if (data) return market.isRight(data);
  if (tableWillDo && fault!.messages.some(showsTable)) return true;
  const { answers = [] } = questions.find(({ message }) => message === fault!.messages[0]) ?? {};
  for (const answer of depth < 10 ? answers : [])
    if (await isReached(market, withAnswer(options, answer.options), tableWillDo, depth + 1)) return true;
  return false;
}

test('with its roles given, a market in any disguise is read rightly, and its own plan reads the same', async () => {
  for (const market of SEEDS.map((seed) => disguise(seed))) {
    const { data, fault, tables } = await inspectMarket(market.sources, {
      ...market.options,
      columns: market.rules,
    });
    expect(data && market.isRight(data), `${fault?.message}\n${shown(market)}`).toBe(true);
    const [leftLayout, rightLayout] = tables.map(({ layout }) => layout);
    const again = await inspectMarket(market.sources, {
      ...market.options,
      leftLayout,
      rightLayout,
      columns: tables.flatMap(({ rules }) => rules),
    });
    expect(again.data, shown(market)).toEqual(data);
  }
});

/** The shares are a little below those measured on 2,000 seeds, and above those of the last release. */
test.each([
  ['with headers', disguise, { rightAtOnce: 0.12, byAnswers: 0.95 }],
  ['with no header, numbers for names, or few rows', harderDisguise, { rightAtOnce: 0.11, byAnswers: 0.9 }],
])(
  '%s, it is right or asks, and the answers lead to the market or to a table that would do',
  async (_, make, least) => {
    const markets = seeds(sweep(10, 2000)).map((seed) => make(seed));
    const counts = { rightAtOnce: 0, byAnswers: 0 };
    for (const market of markets) {
      const { data } = await inspectMarket(market.sources, market.options);
      if (data) expect(market.isRight(data), shown(market)).toBe(true);
      if (data) counts.rightAtOnce++;
      if (data || (await isReached(market, market.options, false))) counts.byAnswers++;
      else expect(await isReached(market, market.options, true), shown(market)).toBe(true);
    }
    // Ten seeds say nothing about a share.
    for (const [name, share] of markets.length > 10 ? Object.entries(least) : [])
      expect(counts[name] / markets.length, name).toBeGreaterThan(share);
  },
  600_000,
);
