/**
 * Two-sided markets, their stable matchings, and the rotations that lead between them.
 *
 * {@include ../README.md}
 * @module @rsm/stable
 */
export { type BlockingOptions, blockingPairs } from './matchings/blocking.js';
export { RsmError, type RsmErrorCode } from './error.js';
// Released from here, so they stay, though out of the reference. Our own packages use `/internal`.
export { quote, requireChoice } from './error.js';
export { close, forbid, pin, withdraw } from './market/edit.js';
export { marketFromIndices } from './market/from-indices.js';
export { createMarket, type SideJson } from './market/from-names.js';
export { galeShapley } from './matchings/gale-shapley.js';
export { generateMarket, type GenerateOptions, MARKET_KINDS } from './market/generate.js';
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
} from './market/input.js';
export { MatchingLattice } from './rotations/lattice.js';
export type { Market, Reorderings } from './market/market.js';
export { Matching } from './matchings/matching.js';
export type { Message, Place, Remedy } from './message.js';
export type { MessageKind } from './message-kind.js';
export { seededRandom } from './random.js';
export { type Move, Rotations, type Shift, type Span } from './rotations/rotations.js';
export type { Side } from './market/side.js';
export { TIE_RULES } from './market/ties.js';
export { END, START, type Timeline } from './rotations/timeline.js';
