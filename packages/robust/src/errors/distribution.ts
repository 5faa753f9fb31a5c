import { type Market, type Message, RsmError, type SideName } from '@rsm/stable';
import { messageOf, quote, requireKind } from '@rsm/stable/internal';
import { builtInMoves, type MoveCounts, type Moves, strictMoveCounts } from './built-in.js';
import { type ErrorModel, isIndependent } from './error-model.js';
import { type Listed, resolveEntries } from './listed.js';
import type { Scale } from './weights.js';

/** An error model bound to one market's lists, with whole weights. */
export interface Distribution extends Listed, Scale {
  readonly moves?: Moves;
}

export function distributionOf(
  market: Market,
  model: ErrorModel,
  countMoves = (sides: readonly SideName[]): MoveCounts => strictMoveCounts(market, sides),
): Distribution {
  requireKind(market, 'twoSided');
  if (typeof model !== 'object' || model === null) {
    throw new RsmError(`errors is ${quote(model)}: expected an object such as { kind: 'swaps' }.`);
  }
  if (isIndependent(model)) {
    throw new RsmError(
      `This needs a model in which one error happens, and under ${quote(model.kind)} any number may. Choose another model.`,
      'RSM_UNSUPPORTED',
    );
  }
  if (model.kind === 'listed') return resolveEntries(market, model.entries);
  return { ...builtInMoves(model, countMoves), shifts: [], landings: [], scenarios: [] };
}

/** The market's warnings, and the distribution's. */
export function warningsOf(market: Pick<Market, 'messages'>, { rounded }: Scale): Message[] {
  const note = 'The weights were rounded to fit 52 bits, so the probabilities are close but not exact.';
  return [...market.messages, ...(rounded ? [messageOf('rounded-weights', undefined, note)] : [])];
}
