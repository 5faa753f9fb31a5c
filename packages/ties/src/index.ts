/**
 * Stable matching that keeps the ties in the lists, to place more people, at better choices, with less risk.
 *
 * {@include ../README.md}
 * @module @rsm/ties
 */
export { checkTied, type TiedCheckOptions, type TiedVerdict } from './errors/audit.js';
export { TiedSimulation } from './errors/simulate.js';
export type { Goal } from './goals.js';
export type { LotteryBaseline, TiedOptions, TiedProgress, TiedResult, TiedSolution } from './options.js';
export { glanceTied, solveTied } from './solve.js';
export type { Stability } from './stability.js';
