/**
 * Robust stable matching behind one import: {@link solve}, and what programs need of `@rsm/stable` and `@rsm/robust`.
 *
 * {@include ../README.md}
 * @module @rsm/matching
 */
export * from '@rsm/robust';
export {
  type BlockingOptions,
  blockingPairs,
  close,
  createMarket,
  forbid,
  pin,
  withdraw,
  galeShapley,
  generateMarket,
  type GenerateOptions,
  type Market,
  MARKET_KINDS,
  marketFromIndices,
  type MarketOptions,
  Matching,
  MatchingLattice,
  type Message,
  type MessageKind,
  type Move,
  type Name,
  opposite,
  type PackedLists,
  type Place,
  type Remedy,
  type Reorderings,
  Rotations,
  RsmError,
  type RsmErrorCode,
  seededRandom,
  type Shift,
  type Side,
  type SideInput,
  type SideJson,
  type SideName,
  SIDES,
  TIE_RULES,
  type TieOptions,
  type TieRule,
} from '@rsm/stable';
export { solve } from './solve.js';
