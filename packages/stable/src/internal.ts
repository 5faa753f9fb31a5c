// What rsm's own packages share. Nothing here is promised to other programs.
export { errorOf, type Fault, inFile, quote, requireChoice, requireOptions } from './error.js';
export * from './flags.js';
export * from './message.js';
export * from './matchings/placements.js';
export * from './rotations/facts.js';
export { drawOf, inDrawnOrder, promote, withChoices, withOnly, withSeats } from './market/edit.js';
export { withAppended } from './market/appended.js';
export { buildMarket, type BuildOptions } from './market/from-indices.js';
export * from './market/ignored-rules.js';
export * from './market/kind.js';
export { packNames } from './market/from-names.js';
export { readLists } from './market/read-side.js';
export { favouringPairs, locate, mirrored } from './market/pairs.js';
export * from './matchings/terms.js';
export * from './matchings/titles.js';
export { hashText } from './random.js';
export { choicesByAgent, tiesOf, withLists } from './market/packed.js';
