// `npm start`: builds if need be, then runs the command line in the folder that npm was called from.
import './bootstrap.mjs';

process.chdir(process.env.INIT_CWD ?? '.');
await import('../packages/cli/dist/rsm.js');
