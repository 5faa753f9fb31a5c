// The options that all solvers share, and the one place where they are checked.
import { type Market, type Message, type Name, RsmError, TIE_RULES, type TieRule } from '@rsm/stable';
import {
  ignoredOptions,
  ignoredRule,
  MARKET_OPTIONS,
  messageOf,
  quote,
  requireChoice,
  requireOptions,
  unknownFields,
} from '@rsm/stable/internal';
import {
  type BuiltInErrors,
  type ErrorModel,
  type IndependentErrors,
  isDoubts,
  type ListedErrors,
} from './errors/error-model.js';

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

const LISTENERS = ['onProgress', 'onWarning', 'onNote', 'stopSignal'];

/** The options that need no word from a solver, or get one of their own. Any other is most likely misspelt. */
const KNOWN = [
  ...[
    'errors',
    'near',
    'effort',
    'timeLimit',
    'signal',
    'onProgress',
    'interruptible',
    'byName',
    'ties',
    'seed',
    'unranked',
  ],
  ...Object.keys(SPECIAL),
  ...MODEL_FIELDS,
  ...MARKET_OPTIONS,
];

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
  if (typeof errors === 'object' && errors !== null) requireEntries(errors);
  const options: AnyOptions = {
    ...given,
    errors: typeof errors === 'string' ? ({ kind: errors } as ErrorModel) : errors,
    near: near && checkedPairs('near', near),
    keepTies: keepsTies(given as AnyOptions),
  };
  return { options: options as Options, ignored: ignoredBy(solver, market, options) };
}

/** An option's pairs as an array. */
export function checkedPairs<N>(option: string, given: Iterable<readonly N[]>): (readonly [N, N])[] {
  const pairs = typeof given === 'object' && given?.[Symbol.iterator] ? [...given] : undefined;
  if (pairs?.every((pair) => Array.isArray(pair) && pair.length === 2)) return pairs as [N, N][];
  throw new RsmError(`${option} is ${quote(given)}: expected pairs of [left name, right name].`);
}

/** Throws if a model that is given entry by entry lacks its entries. */
export function requireEntries(errors: ErrorModel): void {
  const { kind, entries } = errors as ListedErrors;
  if (kind !== 'listed' && !isDoubts(errors)) return;
  if (!Array.isArray(entries) || !entries.every((entry) => typeof entry === 'object' && entry !== null))
    throw new RsmError(`errors is ${quote(errors)}: expected an array of objects as its entries.`);
}

/** Throws unless the limits of a search, and its listeners, are well formed. */
export function requireSearchLimits(options: object): void {
  const { effort = 1, timeLimit = Infinity, signal } = requireOptions(options) as AnyOptions;
  if (!(Number.isFinite(effort) && effort >= 0))
    throw new RsmError(`The effort is ${quote(effort)}: expected a number, 0 or more.`);
  if (!(typeof timeLimit === 'number' && timeLimit >= 0))
    throw new RsmError(`The time limit is ${quote(timeLimit)}: expected seconds, 0 or more.`);
  if (signal && typeof signal.aborted !== 'boolean')
    throw new RsmError("The signal is no AbortSignal. Give an AbortController's `signal`.");
  for (const [name, listener] of Object.entries(options))
    if (LISTENERS.includes(name) && listener && typeof listener !== 'function')
      throw new RsmError(`${name} is ${quote(listener)}: expected a function.`);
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
  const lostChoices = market.messages.some(({ kind }) => kind === 'one-sided' || kind === 'no-lists');
  if (options.unranked === 'last' && lostChoices) lottery.push(option('unranked', 'make the market with it'));
  const isOneGroup = market.isGroup && !honours.includes('roommates');
  const group = isOneGroup
    ? [ignoredRule(caller, 'roommates', 'that the two sides are one group', 'solveRoommates')]
    : [];
  return [
    ...group,
    ...unknownFields(options, KNOWN),
    ...unknownFields(
      options.errors as ErrorModel | undefined,
      ['kind', 'entries', ...MODEL_FIELDS],
      'errors.',
    ),
    ...idleNear(market, [...(options.near ?? [])]),
    ...special,
    ...lottery,
    ...model,
    ...ignoredOptions(caller, options, { roommates: market.isGroup, ...inForce }),
  ];
}

/** A warning if an earlier matching names none of a market's agents on their own side, as when its pairs are the wrong way round. */
export function idleNear({ left, right }: Market, near: readonly (readonly [Name, Name])[]): Message[] {
  if (near.length === 0 || near.some(([l, r]) => left.indexOf(l) >= 0 || right.indexOf(r) >= 0)) return [];
  const text = `The earlier matching names nobody in this market, so it has no effect. Write each pair as [left name, right name], spelt as in the market.`;
  return [messageOf('no-effect', undefined, text)];
}
