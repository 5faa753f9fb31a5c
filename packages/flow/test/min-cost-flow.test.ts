import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maxFlow, minCostFlow } from '@rsm/flow';

const networks = fc.integer({ min: 1, max: 9 }).chain((nodeCount) => {
  const node = fc.nat(nodeCount - 1);
  const arc = fc.tuple(node, node, fc.nat(6), fc.integer({ min: -9, max: 20 }));
  return fc
    .tuple(fc.array(arc, { maxLength: 40, size: 'max' }), fc.array(fc.tuple(node, node), { maxLength: 8 }))
    .map(([arcs, trips]) => ({
      nodeCount,
      from: arcs.map(([from]) => from),
      to: arcs.map(([, to]) => to),
      capacity: arcs.map(([, , units, cost]) => (units === 6 && cost >= 0 ? Infinity : units)),
      cost: arcs.map(([, , , cost]) => cost),
      supply: Array.from({ length: nodeCount }, (_, v) =>
        trips.reduce((sum, [a, b]) => sum + (a === v) - (b === v), 0),
      ),
    }));
});

function isFeasible({ nodeCount, from, to, capacity, supply }) {
  const [source, sink] = [nodeCount, nodeCount + 1];
  const { value } = maxFlow({
    nodeCount: nodeCount + 2,
    source,
    sink,
    from: [...from, ...supply.map((units, v) => (units > 0 ? source : v))],
    to: [...to, ...supply.map((units, v) => (units > 0 ? v : sink))],
    capacity: [...capacity, ...supply.map(Math.abs)],
  });
  return value === supply.reduce((sum, units) => sum + Math.max(0, units), 0);
}

test('the flow meets the supplies, and costs what its dual is worth', () => {
  const seen = { feasible: 0, infeasible: 0 };
  const property = fc.property(networks, (network) => {
    if (!isFeasible(network)) {
      seen.infeasible++;
      expect(() => minCostFlow(network)).toThrow(expect.objectContaining({ code: 'RSM_INFEASIBLE' }));
      return;
    }
    seen.feasible++;
    const { from, to, capacity, cost, supply } = network;
    const result = minCostFlow(network);
    const net = supply.map(() => 0);
    let [primal, dual] = [0, supply.reduce((sum, units, v) => sum - units * result.potentials[v], 0)];
    result.flows.forEach((flow, arc) => {
      expect(Number.isInteger(flow) && flow >= 0 && flow <= capacity[arc]).toBe(true);
      net[from[arc]] += flow;
      net[to[arc]] -= flow;
      primal += flow * cost[arc];
      const reduced = cost[arc] + result.potentials[from[arc]] - result.potentials[to[arc]];
      if (reduced < 0) dual += reduced * capacity[arc];
    });
    expect(net).toEqual(supply);
    expect([result.cost, dual + 0]).toEqual([primal, primal]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(Math.min(seen.feasible, seen.infeasible)).toBeGreaterThan(100);
});

test.each([
  [{ cost: [0.5] }, /cost\[0\] is 0.5/],
  [{ cost: [] }, /cost.length is 0/],
  [{ cost: [-1], capacity: [Infinity] }, /infinite arc/],
  [{ supply: [1, 0] }, /sum of the supplies is 1/],
  [{ supply: [1] }, /supply.length is 1/],
  [{ to: [2] }, /to\[0\] is 2/],
  [{ cost: [2 ** 52] }, /2\^53/],
  [{ cost: [2 ** 30], capacity: [2 ** 30], supply: [2 ** 30, -(2 ** 30)] }, /2\^53/],
])('refuses %j', (change, message) => {
  expect(() =>
    minCostFlow({ nodeCount: 2, from: [0], to: [1], capacity: [1], cost: [1], ...change }),
  ).toThrow(message);
});
