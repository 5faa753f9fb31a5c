/**
 * Students and projects, whose supervisors rank the students and have limits of their own.
 *
 * {@include ../README.md}
 * @module @rsm/projects
 */
export { checkProjects, explainProjects, type ProjectCheckOptions } from './check.js';
export { bestFor } from './extremes.js';
export { projectMatchings } from './list.js';
export {
  createProjectMarket,
  type ProjectInput,
  type ProjectJson,
  type ProjectMarket,
  projectMarketFromIndices,
} from './market.js';
export { type ProjectOptions, type ProjectSolution, solveProjects } from './solve.js';
