import { minimise, type MipRequest } from '@rsm/robust/internal-mip';
import { valueOf } from '../goals.js';
import type { Incumbent } from '../incumbent.js';
import { isStable } from '../stability.js';
import { StabilityProgram } from './program.js';

/** How far a proof may go. */
export interface ProofLimits extends Pick<MipRequest, 'deadline' | 'nodes' | 'interruptible'> {
  readonly variables: number;
}

/**
 * Has HiGHS prove one goal after another, each with the earlier ones held. Every solution that it gives is checked
 * from the definitions. Returns whether the program was within the limit on variables.
 */
export async function prove(best: Incumbent, possible: Int32Array, limits: ProofLimits): Promise<boolean> {
  const { graph, measures } = best;
  if (graph.edgeCount + 2 * graph.groupStart.length > limits.variables) return false;
  const program = new StabilityProgram(graph, possible);
  const heldIn = (values: Float64Array) => Uint8Array.from(values.subarray(0, graph.edgeCount), Math.round);
  for (const [goal, measure] of measures.entries()) {
    if (best.isProven || measure.judge) break;
    const terms = program.termsOf(measure, limits.variables);
    if (!terms) return false;
    if (goal >= best.provenGoals) {
      const costs = program.variables.map(() => 0);
      for (const [variable, factor] of terms) costs[variable] = factor;
      const accepts = (values: Float64Array) => {
        const held = heldIn(values);
        return (
          isStable(graph, held) &&
          measures.slice(0, goal).every((earlier, i) => valueOf(earlier, held) <= best.score[i])
        );
      };
      const { values, bound } = await minimise(program, costs, {
        ...limits,
        known: best.score[goal],
        accepts,
      });
      if (values) best.offer(heldIn(values));
      const tolerance = 0.01 + 1e-6 * costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
      if (bound - tolerance <= best.score[goal]) best.raiseFloor(goal, Math.ceil(bound - tolerance));
      if (goal >= best.provenGoals) break;
    }
    program.add(terms, '<=', best.score[goal] + 0.5);
  }
  return true;
}
