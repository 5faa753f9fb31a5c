/**
 * Robust stable matching behind one import: {@link solve}, and all of `@rsm/stable` and `@rsm/robust`.
 * @module @rsm/matching
 */
export * from '@rsm/robust';
export * from '@rsm/stable';
export { solve } from './solve.js';
