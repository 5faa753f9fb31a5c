import type { ElementSet } from '@rsm/poset';
import type { RobustSolution } from '@rsm/robust';
import { costOf, pairLosses } from '@rsm/robust/internal';
import { minimise } from '@rsm/robust/internal-mip';
import type { Name } from '@rsm/stable';

/**
 * The paper's integer program, with exactly one of each dual pair. It first finds the fewest `earlier` pairs lost, and
 * then the least risk. `least` is a bound on the risk's weight.
 */
export async function byProgram(
  solution: RobustSolution,
  duals: Int32Array,
  start: ElementSet,
  earlier: readonly (readonly [Name, Name])[],
  deadline: number,
): Promise<{ closed: ElementSet; proven: boolean; least: number }> {
  const { rotations, network } = solution;
  const model = solution.model('ip');
  const program = { variables: [...model.variables], constraints: [...model.constraints] };
  // Variable i + 1 is 0 where rotation i is applied.
  duals.forEach((dual, rotation) => {
    if (rotation < dual)
      program.constraints.push({
        name: '',
        terms: [
          [rotation + 1, 1],
          [dual + 1, 1],
        ],
        relation: '=',
        bound: 1,
      });
  });
  const closedIn = (values: Float64Array) =>
    Uint8Array.from(duals, (_, rotation) => 1 - Math.round(values[rotation + 1]));
  const losses = pairLosses(rotations, earlier);
  const stages = [
    {
      costs: program.variables.map((_, i) => -(losses[i - 1] ?? 0)),
      valueOf: (closed: ElementSet) =>
        losses.reduce((sum, loss, rotation) => sum - loss * (1 - closed[rotation]), 0),
    },
    {
      costs: program.variables.map(({ cost }) => cost),
      valueOf: (closed: ElementSet) => costOf(network, closed) - network.offset,
    },
  ];
  let [closed, proven, least] = [start, true, 0];
  for (const { costs, valueOf } of stages.slice(earlier.length > 0 ? 0 : 1)) {
    const accepts = (values: Float64Array) => {
      const found = closedIn(values);
      const keepsAsMany =
        valueOf === stages[0].valueOf || stages[0].valueOf(found) <= stages[0].valueOf(closed);
      return (
        keepsAsMany &&
        rotations.poset.isClosed(found) &&
        duals.every((dual, rotation) => found[rotation] !== found[dual])
      );
    };
    const { values, bound } = await minimise(program, costs, { known: valueOf(closed), accepts, deadline });
    if (values && valueOf(closedIn(values)) < valueOf(closed)) closed = closedIn(values);
    // HiGHS's tolerance grows with the largest cost. Within it, a proof holds to that many digits.
    const largest = costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
    proven &&= valueOf(closed) - bound < 0.5 + 1e-9 * largest;
    least = Math.max(0, Math.floor(Math.min(bound, valueOf(closed))) + network.offset);
    const terms = costs.flatMap((cost, i) => (cost === 0 ? [] : [[i, cost] as const]));
    if (terms.length > 0)
      program.constraints.push({ name: '', terms, relation: '<=', bound: valueOf(closed) + 0.5 });
  }
  return { closed, proven, least };
}
