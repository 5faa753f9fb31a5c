import type { Constraint, Variable } from '../proofs/linear-model.js';

/** A mixed integer program, apart from what it minimises. */
export interface Program {
  readonly variables: Variable[];
  readonly constraints: Constraint[];
}

/** What is known of a program's least cost. */
export interface MipAnswer {
  /** Variable → its value in the best solution found, if any was. */
  readonly values: Float64Array | undefined;
  readonly objective: number;
  /** No solution costs less, up to the solver's tolerances. */
  readonly bound: number;
  readonly optimal: boolean;
}

/** Ten times what HiGHS allows itself. */
const TOLERANCE = 1e-5;

/** Whether values keep to every bound and constraint, and are whole where they must be. Linear. */
export function satisfies({ variables, constraints }: Program, values: Float64Array): boolean {
  const fits = ({ lower, upper, integer }: Variable, i: number) =>
    values[i] >= lower - TOLERANCE &&
    values[i] <= upper + TOLERANCE &&
    (!integer || Math.abs(values[i] - Math.round(values[i])) <= TOLERANCE);
  const holds = ({ terms, relation, bound }: Constraint) => {
    const excess = terms.reduce((sum, [i, factor]) => sum + factor * values[i], -bound);
    const slack = TOLERANCE * terms.reduce((sum, [, factor]) => sum + Math.abs(factor), 1);
    return (relation === '>=' || excess <= slack) && (relation === '<=' || excess >= -slack);
  };
  return variables.every(fits) && constraints.every(holds);
}

export function costAt(costs: readonly number[], values: Float64Array): number {
  return costs.reduce((sum, cost, i) => sum + cost * values[i], 0);
}
