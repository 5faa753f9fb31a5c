/**
 * Results for people: an HTML report, diagrams, and the sentences that they share with the command line.
 * @module @rsm/report
 */
export { renderDot } from './dot.js';
export { renderSvg } from './hasse-picture.js';
export { renderReport, type ReportInput } from './report.js';
export { describeMoves, rotationFacts, type RotationFacts, type RotationStatus } from './rotation-facts.js';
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
