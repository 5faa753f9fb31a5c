/**
 * Results for people: an HTML report, diagrams, and the sentences that they share with the command line.
 *
 * {@include ../README.md}
 * @module @rsm/report
 */
export { renderAppeal } from './appeal.js';
export { renderDot } from './dot.js';
export { renderSvg } from './hasse-picture.js';
export { renderReport, type ReportOptions } from './report.js';
export type { ReportInput } from './report-input.js';
export { describeMoves, type Diagram } from './moves.js';
export { rotationFacts, type RotationFacts, type RotationStatus } from '@rsm/stable/internal';
export {
  captions,
  counted,
  describeBlock,
  describeEntry,
  describeErrors,
  describeGain,
  describeMarket,
  describeOtherEntries,
  describePlacement,
  describeTies,
  formatCount,
  formatPercent,
  mention,
} from './wording.js';
export { letterRows, rosterRows, type Rows } from './sheets.js';
