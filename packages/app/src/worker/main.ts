import type { Outcome } from '@rsm/round';
import type { Call, Reply } from '../engine.js';
import { messagesOf } from '../faults.js';
import { Session } from './session.js';

const reply = (message: Reply) => postMessage(message);
const session = new Session({
  onProgress: (stage) => reply({ stage }),
  onBest: (best) => reply({ best: best as Outcome['matching'] }),
});

addEventListener('message', async ({ data: { id, method, args } }: MessageEvent<Call>) => {
  try {
    reply({ id, value: await (session[method] as (...args: unknown[]) => unknown)(...args) });
  } catch (error) {
    reply({ id, fault: messagesOf(error) });
  }
});
