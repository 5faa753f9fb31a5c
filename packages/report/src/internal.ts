// The sentences that the command line and the app share with the report. Nothing here is promised to other programs.
export * from './sentences.js';
export * from './rule-sentences.js';
export { grievancePhrases } from './limit-sentences.js';
export * from './own-words.js';
export * from './refusal.js';
export { allSheets } from './sheets.js';
export { folded } from './behaviour.js';
export { formatChance, formatExpected, mentionOwner } from './wording.js';
export { inWords, termsOf } from '@rsm/stable/internal';
export { changeWords, rulesInWords } from './publication.js';
export { likeliest, riskSentence } from './likeliest.js';
export { sectionTitle, titledPairs } from '@rsm/stable/internal';
