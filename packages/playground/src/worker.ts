import type { Reply } from './engine.js';
import { Session } from './session.js';

const reply = (message: Reply) => postMessage(message);
const session = new Session((stage) => reply({ stage }));

addEventListener(
  'message',
  async ({
    data: { id, method, args },
  }: MessageEvent<{ id: number; method: keyof Session; args: never[] }>) => {
    try {
      reply({ id, value: await (session[method] as (...args: never[]) => unknown)(...args) });
    } catch (error) {
      // An Error loses its own fields on the way to the page.
      reply({ id, failure: { ...(error as object), message: (error as Error).message } });
    }
  },
);
