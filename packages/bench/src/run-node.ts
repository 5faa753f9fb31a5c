import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const RSM = fileURLToPath(new URL('../../cli/dist/rsm.js', import.meta.url));

/** Runs Node with its output going to a file, and returns its standard error. */
export function node(output: string, ...args: string[]): string {
  const file = openSync(output, 'w');
  const { status, stderr } = spawnSync(process.execPath, args, {
    stdio: ['ignore', file, 'pipe'],
    // Variables such as NODE_EXTRA_CA_CERTS slow every start alike, which would flatter the ratios.
    env: {},
    encoding: 'utf8',
  });
  closeSync(file);
  assert.equal(status, 0, stderr);
  return stderr;
}

/** The time and the peak memory of one command, whose output goes to `answer.json`. */
export function measured(...args: string[]): { time: number; bytes: number } {
  const reportPeak =
    'data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))';
  const started = performance.now();
  const log = node('answer.json', '--import', reportPeak, RSM, ...args);
  return { time: performance.now() - started, bytes: 1024 * Number(/peak (\d+)/.exec(log)![1]) };
}
