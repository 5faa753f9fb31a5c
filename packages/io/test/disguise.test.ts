import { expect, test } from 'vitest';
import { inspectMarket } from '../src/index.js';
import { disguise } from './disguise.js';
import { sweep } from '../../stable/test/sweep.js';

const SEEDS = Array.from({ length: sweep(10, 200) }, (_, seed) => seed);
const shown = ({ sources }) => sources.map(({ bytes }) => new TextDecoder().decode(bytes)).join('\n\n');

/** Whether some run of answers to the first question leads to the market. */
async function isReached(market, options, depth = 0) {
  const { data, fault, questions } = await inspectMarket(market.sources, options);
  if (data || depth === 8) return data !== undefined && market.isRight(data);
  const { answers = [] } = questions.find(({ message }) => message.text === fault!.messages[0].text) ?? {};
  for (const { options: answer } of answers) {
    const columns = [...(options.columns ?? []), ...(answer.columns ?? [])];
    if (await isReached(market, { ...options, ...answer, columns }, depth + 1)) return true;
  }
  return false;
}

test('with its roles given, a market in any disguise is read rightly, and its own plan reads the same', async () => {
  for (const market of SEEDS.map(disguise)) {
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

test('read plainly it is right or asks, and the answers that it offers lead to the right reading', async () => {
  let rightAtOnce = 0;
  for (const market of SEEDS.map(disguise)) {
    expect(await isReached(market, market.options), shown(market)).toBe(true);
    rightAtOnce += +Boolean((await inspectMarket(market.sources, market.options)).data);
  }
  expect(rightAtOnce).toBeGreaterThan(SEEDS.length / 10);
});
