/** Bad input to this package. Test `code`: `instanceof` fails between the ESM and CJS builds. */
export class FlowError extends Error {
  override readonly name = 'FlowError';

  constructor(
    readonly code: 'RSM_BAD_ARGUMENT' | 'RSM_UNBOUNDED' | 'RSM_TOO_LARGE' | 'RSM_INFEASIBLE',
    message: string,
  ) {
    super(message);
  }
}

export function tooLarge(what: string): FlowError {
  return new FlowError(
    'RSM_TOO_LARGE',
    `${what} passes 2^53 − 1, the limit of exact arithmetic. Scale the capacities down, and use Infinity for arcs without a limit.`,
  );
}
