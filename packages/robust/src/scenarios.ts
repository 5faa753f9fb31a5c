/**
 * Robust matchings under scenarios, which reorder several lists at once. Only this entry point can load
 * the MIP solver.
 * @module @rsm/robust/scenarios
 */
export { type ScenarioOptions, type ScenarioResult, solveScenarios } from './scenarios/solve.js';
