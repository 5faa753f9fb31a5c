/**
 * Stable and robust pairing within one group, built on the rotations of the group's double.
 *
 * {@include ../README.md}
 * @module @rsm/roommates
 */
export { type Paired, stablePairing, stablePairings, type Unpairable } from './duals.js';
export { createGroup, groupFromIndices, pairingFrom, pairsIn } from './group.js';
export { checkPairing, type RobustPairing, type RoommateOptions, solveRoommates } from './solve.js';
