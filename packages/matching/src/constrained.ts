/**
 * Teams, couples and limits, apart from the rest so that nobody else bundles them.
 * @module @rsm/matching/constrained
 */
export * from '@rsm/constrained';
