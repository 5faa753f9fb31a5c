// The options of `solveMarket`, and the round that they come to.
import type { ErrorModel, Name, TieKeeping } from '@rsm/matching';
import {
  checkedPairs,
  errorOf,
  isDoubts,
  keepsTies,
  quote,
  requireEntries,
  requireSearchLimits,
} from '@rsm/matching/internal';
import type { OutcomeOptions } from './assemble.js';
import type { RunOptions } from './inputs.js';
import { MODEL_FIELDS, requireRound } from './round/fields.js';
import type { Round } from './round/round.js';

/** The fields of a round that name files, say how tables are read, or belong to a stored round. */
const FILE_FIELDS = [
  'market',
  'capacities',
  'leftCapacities',
  'supervisors',
  'limits',
  'join',
  'errorsFile',
  'add',
  'column',
  'blank',
  'nameColumn',
  'skipColumn',
  'keepLast',
  'leftFiles',
  'settled',
  'repeats',
  'same',
  'header',
  'encoding',
  'sheet',
  'glasgow',
  'late',
  'editions',
  'embedded',
  'checksums',
  'searchVersion',
  'everyMinimum',
] as const satisfies (keyof Round)[];

const PAIR_FIELDS = ['pin', 'forbid', 'near'] as const;

/**
 * A round's options, less those about files; how to follow and stop the run; and how much the outcome holds. The names that
 * the layers' solvers have work too: `keepTies`, and `errors` as an object.
 */
export interface SolveMarketOptions
  extends
    Omit<Round, (typeof FILE_FIELDS)[number] | 'errors' | 'pin' | 'forbid' | 'near'>,
    TieKeeping,
    RunOptions,
    Omit<OutcomeOptions, 'matching'> {
  /** A built-in model by its name, or any model as an object. The default is `swaps`. */
  readonly errors?: Round['errors'] | ErrorModel;
  /** Pairs of `[left name, right name]` that are in the result. */
  readonly pin?: Iterable<readonly Name[]>;
  /** Pairs that are unacceptable. */
  readonly forbid?: Iterable<readonly Name[]>;
  /** An earlier matching, of which as many pairs are kept as can be. */
  readonly near?: Iterable<readonly Name[]>;
}

/** The options that are not a round's fields, and so are not checked as those. */
const OTHER_OPTIONS = [
  'signal',
  'stopSignal',
  'onProgress',
  'onNote',
  'onWarning',
  'top',
  'brief',
  'glance',
  'details',
  'keepTies',
];

/** As in a market, a number means that name. */
const asName = (name: Name) => (typeof name === 'number' ? String(name) : name);

const refusal = (text: string) => errorOf('bad-field', { field: 'The options' }, text);

/** The options as a checked round. `ownErrors` is a model that is given entry by entry, which no field of a round holds. */
export function roundFrom(options: SolveMarketOptions): { round: Round; ownErrors?: ErrorModel } {
  requireSearchLimits(options);
  const fields: Record<string, unknown> = Object.fromEntries(
    Object.entries(options).filter(([name, value]) => value !== undefined && !OTHER_OPTIONS.includes(name)),
  );
  const aboutFiles = FILE_FIELDS.find((name) => name in fields);
  if (aboutFiles)
    throw refusal(
      `${quote(aboutFiles)} is for a round with files. Put what it says in the market itself, or call runRound.`,
    );
  for (const name of PAIR_FIELDS)
    if (name in fields) fields[name] = checkedPairs(name, options[name]!).map((pair) => pair.map(asName));
  if (Array.isArray(options.without)) fields.without = options.without.map(asName);
  if (keepsTies(options)) fields.ties = 'keep';
  if (options.timeLimit === Infinity) delete fields.timeLimit;

  let ownErrors: ErrorModel | undefined;
  const { errors } = options;
  if (typeof errors === 'object' && errors !== null) {
    const rival = MODEL_FIELDS.find((name) => name !== 'errors' && name in fields);
    if (rival) throw refusal(`"errors" is an object, so ${quote(rival)} belongs inside it. Move it there.`);
    requireEntries(errors);
    if (errors.kind === 'listed' || isDoubts(errors)) {
      ownErrors = errors;
      delete fields.errors;
    } else {
      const { kind, ...parameters } = errors;
      Object.assign(fields, parameters, { errors: kind ?? null });
    }
  }
  const round = { ...fields, market: ['market'] };
  requireRound(round, { field: 'The options' });
  return { round, ownErrors };
}
