/**
 * A round of matching from start to finish. A market goes in, as a plain object or as files, and an outcome comes out
 * as plain data.
 *
 * {@include ../README.md}
 * @module @rsm/round
 */
export type {
  Baseline,
  Count,
  ErrorFacts,
  MarketFacts,
  Pairs,
  Party,
  Placements,
  SideFacts,
  Structure,
  Terms,
  UnplacedReason,
} from '@rsm/matching/internal';
export type { StopOptions } from './clock.js';
export type {
  ColumnFacts,
  ColumnValue,
  Cutoff,
  InSection,
  PriorityComparison,
  PriorityValue,
} from './columns/facts.js';
export type { RunOptions } from './inputs.js';
export type { ByName, ListJson, MarketJson, MarketSideJson } from './market-json.js';
export type { SolveMarketOptions } from './market-options.js';
export { solveMarket } from './solve-market.js';
export { inspectRound, openRound, runRound } from './open.js';
export { NoMatching } from './no-matching.js';
export type {
  Absence,
  Allocation,
  Basis,
  Checked,
  Closure,
  Companions,
  Comparison,
  Details,
  Explained,
  Figures,
  Level,
  Missed,
  Outcome,
  Reasons,
  RoundFacts,
  RuleRefusal,
  RulesInForce,
} from './outcome.js';
export { readRound, writeRound } from './round/file.js';
export { takeBack, withChanges } from './round/editions.js';
export type { Change, Difference } from './tasks/compare.js';
export type {
  ChangeResult,
  Edition,
  Files,
  LateChange,
  PairSource,
  Round,
  SettledQuestion,
} from './round/round.js';
export type { OutcomeOptions } from './assemble.js';
export type { OpenRound } from './run.js';
