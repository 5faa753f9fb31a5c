/**
 * Finite posets and the distributive lattice of their closed sets.
 *
 * {@include ../README.md}
 * @module @rsm/poset
 */
export { closedSets, join, meet, members } from './closed-sets.js';
export { type Census, countClosedSets, type CountOptions } from './count.js';
export { PosetError } from './error.js';
export { type ElementSet, Poset, type Relations } from './poset.js';
export { Sublattice } from './sublattice.js';
