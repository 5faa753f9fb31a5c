// What rsm's own packages share. Nothing here is promised to other programs.
export * from './audit/structure.js';
export {
  type ErrorFacts,
  errorFacts,
  INDEPENDENT_KINDS,
  isDoubts,
  isIndependent,
} from './errors/error-model.js';
export type { Charge } from './audit/exposure.js';
export { unstable } from './audit/check.js';
export { type Charged, ledgerOf, listsIn, tallyRisks } from './audit/tally.js';
export type { MoveCounts, Moves } from './errors/built-in.js';
export { type Distribution, distributionOf, warningsOf } from './errors/distribution.js';
export { compareRisks, parseFraction, probability, type Scale, wholeWeights } from './errors/weights.js';
export { pairLosses } from './cut/near.js';
export { costOf, type CutNetwork, networkOf, type OwnNetwork } from './cut/network.js';
export { Costs, Terms as CutTerms } from './cut/terms.js';
export { CUT_SHORT, Pace, type Work } from './pace.js';
export {
  checkedOptions,
  checkedPairs,
  idleNear,
  keepsTies,
  requireEntries,
  requireSearchLimits,
} from './solver-options.js';
export { isHard } from './prefer/prefer.js';
export { auditIndependent } from './independent/audit.js';
export { Prospects } from './independent/prospects.js';
export { IndependentTrials } from './independent/trials.js';
export { DEFAULT_NOISE, type Uncertainty, uncertaintyOf } from './independent/uncertainty.js';
