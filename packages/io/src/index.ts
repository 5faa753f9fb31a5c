/**
 * Bytes to markets, errors and matchings, and back. It needs no file system, and runs in a browser.
 *
 * {@include ../README.md}
 * @module @rsm/io
 */
export { findAgent } from './read/find-agent.js';
export { LIMITS } from './input/limits.js';
export { AmbiguousLayout, type Layout, LAYOUTS, type ReadOptions } from './input/options.js';
export { readCertificate } from './read/certificate.js';
export { readErrors } from './read/errors.js';
export {
  type Answer,
  type ColumnPlan,
  type Question,
  type Role,
  ROLES,
  type TablePlan,
  type TableSide,
} from './input/table-plan.js';
export type {
  CoupleData,
  Formulas,
  LimitData,
  MarketData,
  SectionData,
  SideData,
  SupervisorData,
} from './input/market-data.js';
export { type Inspection, inspectMarket, type MarketReading, readMarket } from './read/market.js';
export { readMatching } from './read/matching.js';
export type { Source } from './input/file.js';
export { MARKET_FORMATS, writeMarket } from './write/market.js';
export { MATCHING_FORMATS, writeMatching } from './write/matching.js';
export { writeDimacs, writeLp, writeMps } from './write/model.js';
