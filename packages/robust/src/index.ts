/**
 * The stable matchings most likely to survive an error in the lists, and the means to check them.
 *
 * {@include ../README.md}
 * @module @rsm/robust
 */
export type { Estimate } from './audit/estimate.js';
export { searchSafest } from './independent/search.js';
export { audit, type AuditOptions } from './audit/audit.js';
export type { AgentRisk, Audit, RiskyEntry } from './audit/risks.js';
export type { Certificate, CertificateNode } from './proofs/certificate.js';
export { check, type Motive, settleTies, type Stable, type Unstable } from './audit/check.js';
export {
  type BuiltInErrors,
  ERROR_KINDS,
  type Doubt,
  type Doubts,
  type ErrorEntry,
  type ErrorModel,
  type IndependentErrors,
  type ListedErrors,
} from './errors/error-model.js';
export { explain, type Explanation, type Ranked, type Refusal } from './audit/explain.js';
export type { Constraint, LinearModel, ModelForm, Variable } from './proofs/linear-model.js';
export type { CutNetwork } from './cut/network.js';
export { type Preference, PREFERENCES, preferred } from './prefer/prefer.js';
export type { RobustOptions, SolveOptions, SolveResult, Stage } from './cut/result.js';
export { Simulation, type SimulationOptions, type SimulationResult } from './audit/simulate.js';
export { brokenLattice, RobustSolution } from './cut/solution.js';
export type { SearchLimits, TieKeeping, WithErrorKind } from './solver-options.js';
export type { Helper } from './cut/terms.js';
export { type Verdict, verifyCertificate } from './proofs/verify.js';
export type { Probability, Scale } from './errors/weights.js';
export { type Repair, repairCost } from './prefer/repair.js';
