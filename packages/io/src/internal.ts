// What rsm's own packages share. Nothing here is promised to other programs.
export { type Document, LIST, MAP, NULL } from './documents/document.js';
export { documentOf } from './documents/parse.js';
export { Reading } from './input/reading.js';
export { open } from './input/source.js';
export { nearest } from './names/names.js';
export { writeFields } from './write/fields.js';
export { parseRule } from './plan/rules.js';
