/**
 * Rules from columns: formulas, sections, friends, and people kept apart. Each only rewrites a market before a solver sees it.
 *
 * {@include ../README.md}
 * @module @rsm/columns
 */
export { columnsIn, type NamedColumn } from './formula/formula.js';
