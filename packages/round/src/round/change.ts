import { FIELD_NAMES, KEEP_FIELDS, MODEL_FIELDS } from './fields.js';
import type { Round } from './round.js';

/** The fields whose text is a path. */
const PATH_FIELDS = ['capacities', 'leftCapacities', 'errorsFile'] as const;

/** Field → the others that it takes the place of. */
const DISPLACES: Partial<Record<keyof Round, readonly (keyof Round)[]>> = {
  errors: ['errorsFile'],
  errorsFile: MODEL_FIELDS,
  layout: ['leftLayout', 'rightLayout'],
};

/** The round with each of its fields that `changes` sets. What else `changes` holds is passed over. */
export function overridden(round: Round, changes: Partial<Round>): Round {
  const changed = FIELD_NAMES.filter((name) => changes[name] !== undefined);
  const result: Partial<Record<keyof Round, unknown>> = { ...round };
  for (const name of changed.flatMap((field) => DISPLACES[field] ?? [])) delete result[name];
  if (changes.ties !== undefined && changes.ties !== 'keep')
    for (const name of KEEP_FIELDS) delete result[name];
  for (const name of changed) result[name] = changes[name];
  return result as Round;
}

/** The round with every path rewritten. */
export function withPaths(round: Round, rewrite: (path: string) => string): Round {
  const result = { ...round, market: round.market.map((path) => rewrite(path)) };
  for (const name of PATH_FIELDS) {
    const path = round[name];
    if (typeof path === 'string') result[name] = rewrite(path);
  }
  result.checksums &&= Object.fromEntries(
    Object.entries(result.checksums).map(([path, sum]) => [rewrite(path), sum]),
  );
  return result;
}

export function pathsOf(round: Round): string[] {
  const paths = new Set<string>();
  withPaths({ ...round, checksums: undefined }, (path) => (paths.add(path), path));
  return [...paths];
}

/** The round with the defaults that decide its result spelled out, for whoever reads the file. */
export function withDefaults(round: Round): Round {
  const {
    ties = 'lottery',
    seed = 0,
    prefer = 'left',
    errorsFile,
    errors = errorsFile ? undefined : 'swaps',
  } = round;
  return { ...round, ties, seed, prefer, errors };
}
