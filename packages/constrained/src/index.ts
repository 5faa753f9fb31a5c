/**
 * Teams, couples, limits and minimums, in one model where they combine.
 *
 * {@include ../README.md}
 * @module @rsm/constrained
 */
export {
  checkConstrained,
  type Complaint,
  type ConstrainedCheckOptions,
  type ConstrainedVerdict,
  type RuleFacts,
  type Shortfall,
} from './check.js';
export { type ConstrainedExplanation, explainConstrained, type Hindrance, type Wish } from './explain.js';
export { type AttributesJson, type ConstrainedJson, createConstrainedMarket } from './from-names.js';
export { CONSTRAINED_GOALS, type ConstrainedGoal, type GoalOptions } from './goals.js';
export type {
  Attribute,
  ConstrainedInput,
  ConstrainedMarketOptions,
  Couple,
  Limit,
  RuledSide,
  Team,
} from './input.js';
export { type ConstrainedMarket, constrainedMarketFromIndices, type Pins } from './market.js';
export type {
  ConstrainedOptions,
  ConstrainedProgress,
  ConstrainedSolution,
  GoalStanding,
} from './options.js';
export { solveConstrained } from './solve.js';
export { fillVacancies, type VacancyOptions } from './vacancies.js';
