import type { AmbiguousLayout } from '@rsm/round/internal';
import type { Session } from './session.js';

export type Failure = { readonly message: string } & Partial<Pick<AmbiguousLayout, 'side' | 'layouts'>>;

export type Reply = { stage: string } | { id: number; value?: unknown; failure?: Failure };

export type Answer<Method extends keyof Session> = Awaited<ReturnType<Session[Method]>>;

/** Calls a `Session` in a worker. */
export class Engine {
  private worker: Worker | undefined;
  private readonly pending = new Map<
    number,
    { resolve: (value: never) => void; reject: (failure: Failure) => void }
  >();
  private calls = 0;

  constructor(private readonly onStage: (stage: string) => void) {}

  call<Method extends keyof Session>(
    method: Method,
    ...args: Parameters<Session[Method]>
  ): Promise<Answer<Method>> {
    const id = ++this.calls;
    (this.worker ??= this.start()).postMessage({ id, method, args });
    return new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
  }

  /** Stops whatever is running. Its calls never settle. */
  cancel(): void {
    if (this.pending.size === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.pending.clear();
  }

  private start(): Worker {
    const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ('stage' in data) return this.onStage(data.stage);
      const call = this.pending.get(data.id);
      this.pending.delete(data.id);
      if (data.failure) call?.reject(data.failure);
      else call?.resolve(data.value as never);
    });
    worker.addEventListener('error', () => {
      for (const { reject } of this.pending.values())
        reject({
          message: 'The solver stopped. Reload the page, or use the command line for a very large market.',
        });
      this.cancel();
    });
    return worker;
  }
}
