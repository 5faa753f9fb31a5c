/**
 * Exact maximum flow, minimum cuts and minimum-cost flow, over whole and infinite capacities.
 *
 * {@include ../README.md}
 * @module @rsm/flow
 */
export type { Condensation } from './components.js';
export { FlowError } from './error.js';
export { maxFlow, type MaxFlow } from './max-flow.js';
export { type CostNetwork, minCostFlow, type MinCostFlow } from './min-cost-flow.js';
export type { Network } from './network.js';
export type { Digraph } from './residual.js';
