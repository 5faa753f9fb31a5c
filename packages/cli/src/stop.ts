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
