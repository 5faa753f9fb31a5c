/** How many seeds a test goes through: a few in `npm test`, and all with RSM_SWEEPS=long, as in `.ci/run`. */
export const sweep = (quick, long) => (process.env.RSM_SWEEPS === 'long' ? long : quick);
