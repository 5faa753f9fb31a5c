import { galeShapley, type Market } from '@rsm/stable';
import { Core } from '../bounds/narrow.js';
import { TiedMarket } from '../graph.js';
import { Incumbent } from '../incumbent.js';

/** The most placed by HiGHS alone, on the program of the narrowed market. The benchmarks hold the search against it. */
export async function provePlaced(
  market: Market,
  seconds: number,
): Promise<{ placed: number; proven: boolean }> {
  const tied = new TiedMarket(market);
  const cost = new Int32Array(tied.graph.edgeCount).fill(-1);
  const best = new Incumbent(tied.graph, [{ goal: 'placed', cost }], 'weak');
  best.offer(tied.held(galeShapley(market)));
  const { prove } = await import('./prove.js');
  await prove(best, new Core(tied.graph).edges, {
    variables: Infinity,
    deadline: performance.now() + 1000 * seconds,
  });
  return { placed: -best.score[0], proven: best.isProven };
}
