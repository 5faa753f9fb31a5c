/**
 * Keeping ties, apart from the rest so that nobody else bundles its searches.
 * @module @rsm/matching/ties
 */
export * from '@rsm/ties';
