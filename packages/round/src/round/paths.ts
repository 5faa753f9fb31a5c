import type { Edition, LateChange, Round } from './round.js';

/** The fields whose text is a path. */
export const PATH_FIELDS = [
  'capacities',
  'leftCapacities',
  'supervisors',
  'limits',
  'errorsFile',
  'forbid',
  'pin',
  'near',
] as const;

/** A joined table's side and path. `prefix` is what stood in front of the path. */
export function joinedTable(text: string): { side: 'left' | 'right'; prefix: string; path: string } {
  const [prefix = ''] = /^(left|right):/.exec(text) ?? [];
  return { side: prefix === 'right:' ? 'right' : 'left', prefix, path: text.slice(prefix.length) };
}

/** The round with every path rewritten. */
export function withPaths(round: Round, rewrite: (path: string) => string): Round {
  const market = round.market.map((path) => rewrite(path));
  const rewritten = <T extends Partial<Round>>(fields: T): T => {
    const result: Record<string, unknown> = { ...fields };
    for (const name of PATH_FIELDS)
      if (typeof fields[name] === 'string') result[name] = rewrite(fields[name]);
    if (fields.add) result.add = fields.add.map((path) => rewrite(path));
    if (fields.join)
      result.join = fields.join.map(joinedTable).map(({ prefix, path }) => prefix + rewrite(path));
    for (const name of ['checksums', 'embedded'] as const)
      if (fields[name])
        result[name] = Object.fromEntries(
          Object.entries(fields[name]).map(([path, value]) => [rewrite(path), value]),
        );
    return result as T;
  };
  const ofChange = (change: LateChange) => ({
    ...rewritten(change),
    ...(change.edited && { edited: rewrite(change.edited) }),
  });
  const editions = round.editions?.map(
    (edition) =>
      ({ ...rewritten(edition as Partial<Round>), changes: edition.changes?.map(ofChange) }) as Edition,
  );
  const settled = round.settled?.map(({ place, ...question }) => ({
    ...question,
    ...(place && { place: place.file === undefined ? place : { ...place, file: rewrite(place.file) } }),
  }));
  return { ...rewritten(round), market, ...(editions && { editions }), ...(settled && { settled }) };
}

export function pathsOf(round: Round): string[] {
  const paths = new Set<string>();
  const editions = round.editions?.map((edition) => ({
    ...edition,
    checksums: undefined,
    changes: edition.changes?.map((change) => ({ ...change, checksums: undefined })),
  }));
  withPaths(
    { ...round, editions, checksums: undefined, embedded: undefined, settled: undefined },
    (path) => (paths.add(path), path),
  );
  return [...paths];
}
