/**
 * The stable matchings most likely to survive an error in the lists, and the means to check them.
 * @module @rsm/robust
 */
export { type AgentRisk, type Audit, audit, type AuditOptions, type RiskyEntry } from './audit.js';
export type { Certificate, CertificateNode } from './certificate.js';
export { check, type Motive, settleTies, type Stable, type Unstable } from './check.js';
export {
  type BuiltInErrors,
  ERROR_KINDS,
  type ErrorEntry,
  type ErrorModel,
  type ListedErrors,
} from './error-model.js';
export { explain, type Explanation, type Ranked, type Refusal } from './explain.js';
export type { Constraint, LinearModel, ModelForm, Variable } from './linear-model.js';
export type { CutNetwork } from './network.js';
export { type Preference, PREFERENCES, preferred } from './prefer.js';
export type { RobustOptions, SolveOptions, SolveResult, Stage } from './result.js';
export { type Estimate, Simulation, type SimulationOptions, type SimulationResult } from './simulate.js';
export { brokenLattice, RobustSolution } from './solution.js';
export type { Helper } from './terms.js';
export { type Verdict, verifyCertificate } from './verify.js';
export type { Probability, Scale } from './weights.js';
