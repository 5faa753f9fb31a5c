let stopper: AbortController | undefined;

/** From the first call on, one Ctrl-C ends the work in hand with what it has. A second ends the program. */
export function stopSignal(): AbortSignal {
  if (!stopper) {
    stopper = new AbortController();
    process.once('SIGINT', () => stopper!.abort());
  }
  return stopper.signal;
}

export function mayStop(): boolean {
  return stopper !== undefined;
}

export function wasStopped(): boolean {
  return stopper?.signal.aborted ?? false;
}

/** No handler runs while a solver blocks the thread, so here Ctrl-C breaks it off with an error. */
export function interruptible<T>(run: () => T): T {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only a proof should pay for it
  const vm: typeof import('node:vm') = require('node:vm');
  stopper?.signal.throwIfAborted();
  try {
    return vm.runInNewContext('run()', { run }, { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') stopper?.abort();
    throw error;
  }
}
