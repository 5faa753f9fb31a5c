import type { TablePlan } from '@rsm/io';
import { parseRule } from '@rsm/io/internal';
import { FIELD_NAMES, KEEP_FIELDS, MODEL_FIELDS } from './fields.js';
import { pathsOf } from './paths.js';
import type { Round } from './round.js';

/** Field → the others that it takes the place of. */
const DISPLACES: Partial<Record<keyof Round, readonly (keyof Round)[]>> = {
  errors: ['errorsFile'],
  errorsFile: MODEL_FIELDS,
  layout: ['leftLayout', 'rightLayout'],
};

/** The lists to which a change adds. */
const ADDITIVE = [
  'blank',
  'skipColumn',
  'without',
  'limit',
  'same',
  'header',
  'add',
  'join',
  'allow',
  'priority',
  'preference',
] as const;

/** The round with each of its fields that `changes` sets. What else `changes` holds is passed over. */
export function overridden(round: Round, changes: Partial<Round>): Round {
  const changed = FIELD_NAMES.filter((name) => changes[name] !== undefined);
  const result: Partial<Record<keyof Round, unknown>> = { ...round };
  for (const name of changed.flatMap((field) => DISPLACES[field] ?? [])) delete result[name];
  if (changes.ties !== undefined && changes.ties !== 'keep')
    for (const name of KEEP_FIELDS) delete result[name];
  for (const name of changed) result[name] = changes[name];
  for (const name of ADDITIVE)
    if (changes[name] && round[name]) result[name] = [...new Set([...round[name], ...changes[name]])];
  if (round.column && (changes.column ?? changes.nameColumn ?? changes.skipColumn))
    result.column = overruled(round.column, changes);
  return result as Round;
}

/** The round without its copies and checksums of the files that `changes` name, or that it no longer uses. */
export function withFreshFiles(round: Round, changes: Partial<Round>): Round {
  const [used, named] = [pathsOf(round), pathsOf({ ...changes, market: [] })];
  const kept = (byPath: Round['embedded'], isKept: (path: string) => boolean) =>
    byPath && Object.fromEntries(Object.entries(byPath).filter(([path]) => isKept(path)));
  const hasCopy = (path: string) => Object.hasOwn(round.embedded ?? {}, path);
  return {
    ...round,
    embedded: kept(round.embedded, (path) => used.includes(path) && !named.includes(path)),
    checksums: kept(round.checksums, (path) => !(hasCopy(path) && named.includes(path))),
  };
}

/** The rules after new ones. A table has only one of some roles, so a new rule for those ends the old. */
function overruled(rules: readonly string[], { column = [], nameColumn }: Partial<Round>): string[] {
  const added = column
    .map(parseRule)
    .filter(({ role }) =>
      ['name', 'capacity', 'minimum', 'supervisor', 'time', 'team', 'couple', 'section'].includes(role),
    );
  const kept = rules.filter((rule) => {
    const { side, role } = parseRule(rule);
    const isReplaced = added.some((other) => other.role === role && (other.side ?? side) === side);
    return !isReplaced && !column.includes(rule) && !(nameColumn && role === 'name');
  });
  return [...kept, ...column];
}

/** The round with its tables' plans spelled out, so that later detection cannot read them another way. */
export function withPlans(round: Round, tables: readonly TablePlan[]): Round {
  const layoutOf = (side: string) => tables.find((table) => table.side === side)?.layout;
  if (tables.length === 0) return round;
  // Rules for tables of capacities are in no plan.
  const isPlanned = (rule: string) => {
    const { side, reference, role } = parseRule(rule);
    const fits = ({ heading, letter }: TablePlan['columns'][0]) =>
      letter === reference || heading.toLowerCase() === reference.toLowerCase();
    return tables.some(
      (table) =>
        table.side === (side ?? table.side) &&
        (table.columns.some(fits) || table.rules.includes(`${table.side}:${reference}=${role}`)),
    );
  };
  const column = [
    ...(round.column ?? []).filter((rule) => !isPlanned(rule)),
    ...tables.flatMap(({ rules }) => rules),
  ];
  return {
    ...round,
    leftLayout: layoutOf('left') ?? round.leftLayout,
    rightLayout: layoutOf('right') ?? round.rightLayout,
    column: column.length > 0 ? column : undefined,
    nameColumn: undefined,
    skipColumn: undefined,
  };
}
