// What the command line and the app need beyond the public entry. Nothing here is promised to other programs.
export * from '@rsm/io';
export * from '@rsm/matching';
export { FileInputs } from './file-inputs.js';
export { overridden, withFreshFiles } from './round/change.js';
export { pathsOf, withPaths } from './round/paths.js';
export { FIELDS } from './round/fields.js';
export { isRound, roundSchema } from './round/file.js';
export { isSameQuestion, isSettled, toSettled } from './round/settled.js';
export { keepsPlaces } from './late/log.js';
export { withSettings } from './late/settings.js';
export { lastByName } from './round/typed-names.js';
export { Run } from './run.js';
export * from './tasks/lattice.js';
export * from './tasks/markets.js';
export * from './tasks/proofs.js';
export * from './tasks/simulate.js';
export * from './tasks/compare.js';
export { matchingRows, workbook, writeRows } from '@rsm/io/internal';
export {
  compareRisks,
  INDEPENDENT_KINDS,
  inWords,
  type Party,
  quote,
  termsOf,
  tiesOf,
  withFlags,
} from '@rsm/matching/internal';
export * from './tasks/partners.js';
export { hasOldLog, today } from './round/editions.js';
export { writeTemplate } from '@rsm/io/internal';
