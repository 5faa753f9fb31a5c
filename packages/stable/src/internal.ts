// What rsm's own packages share. Nothing here is promised to other programs.
export { quote, requireChoice } from './error.js';
export * from './matchings/placements.js';
export * from './rotations/facts.js';
