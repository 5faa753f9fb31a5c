// What rsm's own packages need of a market that is already in memory. It stands apart from `internal.ts` so that they
// load no reader of files. Nothing here is promised to other programs.
export { type Document, LIST, MAP, NULL } from './documents/document.js';
export { Reading } from './input/reading.js';
export { Names, nearest } from './input/names.js';
export { IntList } from './input/int-list.js';
export type { ColumnData } from './input/market-data.js';
export type { FormulaNeeds } from './input/options.js';
export { fold, isPadding, isSlipFor, parseNumber, tidy } from './words/spelling.js';
export { completed } from './read/completion.js';
export { LAYOUTS } from './input/options.js';
export { readMarketValue } from './read/value.js';
