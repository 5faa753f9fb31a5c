/**
 * Roommates, apart from the rest so that nobody else bundles them.
 * @module @rsm/matching/roommates
 */
export * from '@rsm/roommates';
