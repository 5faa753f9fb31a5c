/**
 * Two-sided markets, their stable matchings, and the rotations that lead between them.
 * @module @rsm/stable
 */
export { type BlockingOptions, blockingPairs } from './blocking.js';
export { quote, requireChoice, RsmError, type RsmErrorCode } from './error.js';
export { marketFromIndices } from './from-indices.js';
export { createMarket, type SideJson } from './from-names.js';
export { galeShapley } from './gale-shapley.js';
export { generateMarket, type GenerateOptions, MARKET_KINDS } from './generate.js';
export {
  type MarketOptions,
  type Name,
  opposite,
  type PackedLists,
  type SideInput,
  type SideName,
  SIDES,
  type TieOptions,
  type TieRule,
} from './input.js';
export { MatchingLattice } from './lattice.js';
export type { Market, Reorderings } from './market.js';
export { Matching } from './matching.js';
export { seededRandom } from './random.js';
export { type Move, Rotations, type Shift, type Span } from './rotations.js';
export type { Side } from './side.js';
export { TIE_RULES } from './ties.js';
export { END, START, type Timeline } from './timeline.js';
