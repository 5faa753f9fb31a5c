import type { Outcome } from '@rsm/round';
import type { Message, MessageKind } from '@rsm/round/internal';
import type { Session } from './worker/session.js';

export type Call = { id: number; method: keyof Session; args: unknown[] };
export type Reply =
  | { stage: string }
  | { best: Outcome['matching'] }
  | { id: number; value?: unknown; fault?: readonly Message[] };
export type Result<Method extends keyof Session> = Awaited<ReturnType<Session[Method]>>;

/** What the build put in the page. */
export const embedded: { worker: string; examples: Record<string, string> } = JSON.parse(
  document.getElementById('data')!.textContent,
);

/** What a call was refused with. */
export class Faulted extends Error {
  constructor(readonly messages: readonly Message[]) {
    super(messages[0].text);
  }
}

/** Calls a `Session` in a worker. */
export class Engine {
  onStage: (stage: string) => void = () => {};
  /** The best pairs of the search in hand, which outlive a worker that has to be broken off. */
  best: Outcome['matching'] | undefined;
  private worker: Worker | undefined;
  private readonly script = URL.createObjectURL(new Blob([embedded.worker], { type: 'text/javascript' }));
  private readonly pending = new Map<
    number,
    { resolve: (value: never) => void; reject: (error: Error) => void }
  >();
  private calls = 0;

  call<Method extends keyof Session>(
    method: Method,
    ...args: Parameters<Session[Method]>
  ): Promise<Result<Method>> {
    const id = ++this.calls;
    (this.worker ??= this.start()).postMessage({ id, method, args } satisfies Call);
    return new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
  }

  /** A search ends with what it has. Work that cannot hear the request is broken off after a few seconds. */
  async stop(): Promise<void> {
    const running = [...this.pending.keys()];
    let isHeard = false;
    setTimeout(() => {
      // A proof that is about to begin hears the request, and then runs all the same.
      const isProving = this.best !== undefined && running.some((id) => this.pending.has(id));
      if (!isHeard || isProving) this.fail('stopped', 'Stopped.');
    }, 4000);
    await this.call('stop').catch(() => {});
    isHeard = true;
  }

  private fail(kind: MessageKind, text: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(new Faulted([{ kind, text, remedies: [] }]));
    this.pending.clear();
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if ('stage' in data) return this.onStage(data.stage);
      if ('best' in data) return void (this.best = data.best);
      const call = this.pending.get(data.id);
      this.pending.delete(data.id);
      if (data.fault === undefined) call?.resolve(data.value as never);
      else call?.reject(new Faulted(data.fault));
    });
    worker.addEventListener('error', () =>
      this.fail('crash', 'The solver stopped. Try again, or use the command line for a very large round.'),
    );
    return worker;
  }
}

export const engine = new Engine();
