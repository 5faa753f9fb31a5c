// What rsm's own packages share. Nothing here is promised to other programs.
export { provePlaced } from './proof/unaided.js';
export { CheapestMatchings } from './bounds/cheapest.js';
export {
  agentsOf,
  countMoves,
  listedMove,
  type Move,
  passingWeight,
  type TiedErrors,
  tiedErrors,
} from './errors/moves.js';
export { compareScores, costsOf, GOALS, goalsOf, groupCosts } from './goals.js';
export { grouped, type Groups, ownerOf, TiedMarket } from './graph.js';
export { budgetFor } from './search/plan.js';
export { BATCH, Dice } from './search/work.js';
