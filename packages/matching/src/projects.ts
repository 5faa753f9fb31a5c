/**
 * Supervisors, apart from the rest so that nobody else bundles them.
 * @module @rsm/matching/projects
 */
export * from '@rsm/projects';
