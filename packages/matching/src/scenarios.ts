/**
 * The solver for scenarios, apart from the rest so that nobody else bundles the MIP solver.
 * @module @rsm/matching/scenarios
 */
export * from '@rsm/robust/scenarios';
