// The MIP solver, for rsm's own packages. It stands apart from `internal.ts` so that nobody else bundles HiGHS.
export { minimise, type MipRequest } from './mip/minimise.js';
export type { MipAnswer, Program } from './mip/program.js';
