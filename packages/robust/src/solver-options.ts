// The options that all solvers share, and the one place where they are checked.
import { type Market, type Message, type Name, RsmError, TIE_RULES, type TieRule } from '@rsm/stable';
import { ignoredOptions, ignoredRule, quote, requireChoice } from '@rsm/stable/internal';
import type { BuiltInErrors, ErrorModel, IndependentErrors } from './errors/error-model.js';

/** How long any solver may search. One that needs no search is not affected. */
export interface SearchLimits {
  /** Multiplies the search's budget of steps. The default is 1. */
  readonly effort?: number;
  /** Seconds after which the search ends with the best matching so far. */
  readonly timeLimit?: number;
  /** Once this is aborted, the search ends with the best matching so far. A run of the MIP solver heeds only `timeLimit`. */
  readonly signal?: AbortSignal;
}

/** The two names of one option. */
export interface TieKeeping {
  /** Whether ties stay ties. Otherwise the market's lottery has broken them. */
  readonly keepTies?: boolean;
  /** `keep` is the same as `keepTies`. Any other rule must be the one that the market was made with. */
  readonly ties?: TieRule | 'keep';
}

/** A solver's options, with a built-in model of errors given by its name: `'upward'` is `{ kind: 'upward' }`. */
export type WithErrorKind<Options> = Omit<Options, 'errors'> & {
  readonly errors: BuiltInErrors['kind'] | IndependentErrors['kind'];
};

/** Whatever a caller may have passed. */
interface AnyOptions extends SearchLimits, TieKeeping {
  readonly errors?: ErrorModel | string;
  readonly near?: Iterable<readonly [Name, Name]>;
  readonly [name: string]: unknown;
}

/** The options that only some solvers honour: the value that asks for nothing, and who honours them besides `solveMarket`. */
const SPECIAL = {
  keepTies: { plain: false, calls: 'solveTied' },
  goals: { plain: undefined, calls: 'solveTied or solveConstrained' },
  points: { plain: undefined, calls: 'solveConstrained' },
  stability: { plain: 'weak', calls: 'solveTied' },
  prove: { plain: false, calls: 'solveTied or solveConstrained' },
  prefer: { plain: 'left', calls: 'solve' },
};

/** A round has these beside `errors`. A solver has them inside it. */
const MODEL_FIELDS = ['maxDistance', 'side', 'decay', 'rate'];

/** What a solver says of itself. */
export interface SolverFacts {
  readonly name: string;
  readonly honours: readonly (keyof typeof SPECIAL | 'roommates')[];
  /** The options that its market was made with, beyond the lottery's. */
  readonly inForce?: Record<string, unknown>;
}

/**
 * A solver's options, checked, with each under one name. `ignored` warns of the rules among them that the solver does not
 * honour. `market` holds the lists.
 */
export function checkedOptions<Options extends object>(
  solver: SolverFacts,
  market: Market,
  given: Options | WithErrorKind<Options>,
): { options: Options; ignored: Message[] } {
  requireSearchLimits(given);
  const { errors, near } = given as AnyOptions;
  if (near && (typeof near !== 'object' || !near[Symbol.iterator]))
    throw new RsmError(`near is ${quote(near)}: expected pairs of [left name, right name].`);
  const options: AnyOptions = {
    ...given,
    errors: typeof errors === 'string' ? ({ kind: errors } as ErrorModel) : errors,
    near: near && [...near],
    keepTies: keepsTies(given as AnyOptions),
  };
  return { options: options as Options, ignored: ignoredBy(solver, market, options) };
}

/** Throws unless the limits of a search, and its listener, are well formed. */
export function requireSearchLimits(options: object): void {
  if (typeof options !== 'object' || options === null)
    throw new RsmError(`The options are ${quote(options)}: expected an object.`);
  const { effort = 1, timeLimit = Infinity, signal, onProgress } = options as AnyOptions;
  if (!(Number.isFinite(effort) && effort >= 0))
    throw new RsmError(`The effort is ${quote(effort)}: expected a number, 0 or more.`);
  if (!(typeof timeLimit === 'number' && timeLimit >= 0))
    throw new RsmError(`The time limit is ${quote(timeLimit)}: expected seconds, 0 or more.`);
  if (signal && typeof signal.aborted !== 'boolean')
    throw new RsmError("The signal is no AbortSignal. Give an AbortController's `signal`.");
  if (onProgress && typeof onProgress !== 'function')
    throw new RsmError(`onProgress is ${quote(onProgress)}: expected a function.`);
}

/** Whether ties are to be kept, under either name. */
export function keepsTies({ ties, keepTies }: TieKeeping): boolean {
  if (ties !== undefined) requireChoice('ties', ties, [...TIE_RULES, 'keep']);
  if (ties === 'keep' && keepTies === false)
    throw new RsmError('ties is "keep", but keepTies is false. Remove one of the two.');
  return ties === 'keep' || Boolean(keepTies);
}

function ignoredBy(
  { name: caller, honours, inForce }: SolverFacts,
  market: Market,
  options: AnyOptions,
): Message[] {
  const option = (name: string, calls: string) => ignoredRule(caller, name, `the option "${name}"`, calls);
  const isSet = (name: string, plain?: unknown) => options[name] !== undefined && options[name] !== plain;
  const special = Object.entries(SPECIAL)
    .filter(([name, { plain }]) => isSet(name, plain) && !honours.includes(name as keyof typeof SPECIAL))
    .map(([name, { calls }]) =>
      option(name === 'keepTies' && options.ties === 'keep' ? 'ties' : name, calls),
    );
  const lottery = Object.entries(market.tieBreaking)
    .filter(([name, value]) => isSet(name, value) && options[name] !== 'keep')
    .map(([name]) => option(name, 'make the market with it'));
  const model = MODEL_FIELDS.filter((name) => isSet(name)).map((name) =>
    option(name, 'put it inside "errors"'),
  );
  const isOneGroup = market.isGroup && !honours.includes('roommates');
  const group = isOneGroup
    ? [ignoredRule(caller, 'roommates', 'that the two sides are one group', 'solveRoommates')]
    : [];
  return [
    ...group,
    ...special,
    ...lottery,
    ...model,
    ...ignoredOptions(caller, options, { roommates: market.isGroup, ...inForce }),
  ];
}
