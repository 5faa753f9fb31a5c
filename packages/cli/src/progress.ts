import { writeSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import { mayStop } from './stop.js';

// Solving blocks the main thread, so a second thread draws the line. A shared number says who may write.
const [BLANK, DRAWING, DRAWN, HIDDEN] = [0, 1, 2, 3];
const CLEAR_LINE = '\r\x1b[K';

const DRAWER = `
const { parentPort, workerData: state } = require('node:worker_threads');
let stage = '';
parentPort.on('message', (text) => (stage = text));
setInterval(() => {
  const before = Atomics.load(state, 0);
  if (process.uptime() < 1 || before === ${HIDDEN}) return;
  if (Atomics.compareExchange(state, 0, before, ${DRAWING}) !== before) return;
  try {
    require('node:fs').writeSync(2, ${JSON.stringify(CLEAR_LINE)} + stage + '… ' + Math.floor(process.uptime()) + ' s');
  } finally {
    Atomics.store(state, 0, ${DRAWN});
  }
}, 100);`;

const state = new Int32Array(new SharedArrayBuffer(4));
let drawer: Worker | undefined;

/** Names the present stage. It shows only on a terminal, and only once the run has taken a second. */
export function showStage(stage: string): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  if (!drawer) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- only a terminal should pay for it
    const threads: typeof import('node:worker_threads') = require('node:worker_threads');
    drawer = new threads.Worker(DRAWER, { eval: true, workerData: state }).on('error', () => {});
    drawer.unref();
  }
  drawer.postMessage(mayStop() ? `${stage}, Ctrl-C stops` : stage);
  Atomics.compareExchange(state, 0, HIDDEN, BLANK);
}

/** Clears the line until the next stage. */
export function hideStage(): void {
  while (drawer) {
    const before = Atomics.load(state, 0);
    if (before === DRAWING || Atomics.compareExchange(state, 0, before, HIDDEN) !== before) continue;
    if (before === DRAWN) writeSync(2, CLEAR_LINE);
    return;
  }
}
