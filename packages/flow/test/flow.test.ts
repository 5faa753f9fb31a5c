import fc from 'fast-check';
import { expect, it } from 'vitest';
import { maxFlow } from '@rsm/flow';

const range = (n) => [...Array(n).keys()];
const network = (nodeCount, arcs) => ({
  nodeCount,
  source: 0,
  sink: 1,
  from: arcs.map((arc) => arc[0]),
  to: arcs.map((arc) => arc[1]),
  capacity: arcs.map((arc) => arc[2]),
});

/** No infinite arc enters the sink, so that the flow is bounded. */
const networks = (maxNodes, maxCapacity) =>
  fc.integer({ min: 2, max: maxNodes }).chain((n) => {
    const capacity = fc.oneof({ weight: 5, arbitrary: fc.nat(maxCapacity) }, fc.constant(Infinity));
    return fc
      .array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1), capacity), { maxLength: 6 * n, size: 'max' })
      .map((arcs) =>
        network(
          n,
          arcs.filter(([, to, limit]) => to !== 1 || limit < Infinity),
        ),
      );
  });

const cutCapacity = ({ from, to, capacity }, side) =>
  capacity.reduce((sum, limit, arc) => (side[from[arc]] && !side[to[arc]] ? sum + limit : sum), 0);

it('finds a feasible flow that equals both extreme cuts', () =>
  fc.assert(
    fc.property(networks(60, 2 ** 30), (net) => {
      const result = maxFlow(net);
      const flows = result.flows();
      const balance = range(net.nodeCount).map(() => 0);
      flows.forEach((flow, arc) => {
        balance[net.from[arc]] -= flow;
        balance[net.to[arc]] += flow;
      });
      expect(flows.every((flow, arc) => flow >= 0 && flow <= net.capacity[arc])).toBe(true);
      expect(balance).toEqual([0 - result.value, result.value, ...range(net.nodeCount - 2).map(() => 0)]);
      for (const cut of [result.leastCut(), result.greatestCut()]) {
        expect([cut[0], cut[1], cutCapacity(net, cut)]).toEqual([1, 0, result.value]);
      }
    }),
    { seed: 1, numRuns: 2000 },
  ));

it('describes every minimum cut by its components', () =>
  fc.assert(
    fc.property(networks(8, 2), (net) => {
      const result = maxFlow(net);
      const nodes = range(net.nodeCount);
      const cuts = range(2 ** (net.nodeCount - 2)).map((mask) => nodes.map((v) => ((4 * mask + 1) >> v) & 1));
      const minimal = cuts.filter((cut) => cutCapacity(net, cut) === result.value);
      expect([...result.leastCut()]).toEqual(nodes.map((v) => +minimal.every((cut) => cut[v])));
      expect([...result.greatestCut()]).toEqual(nodes.map((v) => +minimal.some((cut) => cut[v])));

      const residual = result.residual();
      expect(cuts.filter((cut) => residual.from.every((v, e) => cut[v] <= cut[residual.to[e]]))).toEqual(
        minimal,
      );

      const { componentOf, from, to } = result.components();
      expect(from.every((component, e) => component > to[e])).toBe(true);
      const isClosed = (cut) => {
        const side = (component) => cut[componentOf.indexOf(component)];
        return (
          nodes.every((v) => cut[v] === side(componentOf[v])) && from.every((c, e) => side(c) <= side(to[e]))
        );
      };
      expect(cuts.filter(isClosed)).toEqual(minimal);
    }),
    { seed: 2, numRuns: 1000 },
  ));

it('handles a path longer than the call stack', () => {
  const n = 200_000;
  const arcs = range(n - 3).map((v) => [v + 2, v + 3, 9]);
  const result = maxFlow(network(n, [[0, 2, 9], ...arcs, [n - 1, 1, 4]]));
  expect([result.value, result.components().nodeCount]).toEqual([4, 2]);
});

it('shows the path of an unbounded flow', () => {
  const solve = () =>
    maxFlow(
      network(3, [
        [0, 2, Infinity],
        [2, 1, Infinity],
      ]),
    );
  expect(solve).toThrow(expect.objectContaining({ code: 'RSM_UNBOUNDED' }));
  expect(solve).toThrow('0 → 2 → 1');
});

it('is exact up to 2^53 − 1, and refuses more', () => {
  const parallel = (...limits) =>
    maxFlow(
      network(
        2,
        limits.map((limit) => [0, 1, limit]),
      ),
    );
  expect(parallel(2 ** 52, 2 ** 52 - 1).value).toBe(Number.MAX_SAFE_INTEGER);
  expect(() => parallel(2 ** 52, 2 ** 52)).toThrow(expect.objectContaining({ code: 'RSM_TOO_LARGE' }));
});

it.each([
  [[0, 1, 0.5], 'capacity[0] is 0.5'],
  [[0, 1, -1], 'capacity[0] is -1'],
  [[0, 1, NaN], 'capacity[0] is NaN'],
  [[0, 2, 1], 'to[0] is 2'],
])('refuses the arc %j', (arc, message) => {
  expect(() => maxFlow(network(2, [arc]))).toThrow(message);
});
