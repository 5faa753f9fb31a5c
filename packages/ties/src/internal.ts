// What rsm's own packages share. Nothing here is promised to other programs.
export { provePlaced } from './proof/unaided.js';
export { CheapestMatchings } from './bounds/cheapest.js';
export { countMoves, risingWeight, sinkingWeight, type TiedErrors, tiedErrors } from './errors/moves.js';
export { compareScores, costsOf, goalsOf, groupCosts } from './goals.js';
export { ownerOf, TiedMarket } from './graph.js';
export { effortOf, Pace } from './search/pace.js';
export { budgetFor } from './search/plan.js';
export type { Work } from './search/work.js';
