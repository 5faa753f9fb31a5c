// What rsm's own packages share. Nothing here is promised to other programs.
export { documentOf } from './documents/parse.js';
export { open } from './input/source.js';
export { writeFields } from './write/fields.js';
export { parseRule } from './rules/apply.js';
export { readBarePairs, readPairs, type PairOptions } from './read/matching.js';
export { matchingRows } from './write/matching.js';
export { type Row, workbook, writeRows } from './write/sheets.js';
export { readErrorsOf } from './read/errors.js';
export { writeTemplate } from './write/template.js';
