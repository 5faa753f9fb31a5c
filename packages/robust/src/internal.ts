// What rsm's own packages share. Nothing here is promised to other programs.
export * from './audit/structure.js';
export { type ErrorFacts, errorFacts } from './errors/error-model.js';
