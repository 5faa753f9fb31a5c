// A solve ends by judging its result afresh. An audit and an explanation of that result usually follow, and need the same judgement,
// so each model remembers its last one.
import type { ErrorModel } from '@rsm/robust';
import type { Model } from '../model/model.js';
import { errorsIn } from './errors.js';
import { Standing } from './standing.js';
import { State } from './state.js';

interface Judgement {
  readonly options: readonly number[];
  readonly state: State;
  /** By the error model as text, since a caller may have changed the object. */
  standing?: { readonly errors: string; readonly value: Standing };
}

const last = new WeakMap<Model, Judgement>();

/** The state that holds just some options, given in order. It must not be changed. */
export function stateOf(model: Model, options: readonly number[]): State {
  const known = last.get(model);
  if (known?.options.length === options.length && known.options.every((option, i) => option === options[i]))
    return known.state;
  const state = new State(model, options);
  last.set(model, { options, state });
  return state;
}

export function standingOf(model: Model, options: readonly number[], errors: ErrorModel): Standing {
  const state = stateOf(model, options);
  const [known, key] = [
    last.get(model)!,
    JSON.stringify(errors, (_, part) => (typeof part === 'bigint' ? String(part) : part)),
  ];
  if (known.standing?.errors !== key)
    known.standing = { errors: key, value: new Standing(state, errorsIn(model, errors)) };
  return known.standing.value;
}
