// The log of an edition: its changes, oldest first. A saved change has its result, and those after the last result are *pending*.
import { pathsOf } from '../round/paths.js';
import type { LateChange, Round } from '../round/round.js';
import { changeOfSettings } from './settings.js';

/** Whether changes apply one by one, and push nobody out. */
export const keepsPlaces = (late: Round['late'] = 'rematch'): boolean => late !== 'rematch';

export const pendingIn = (log: readonly LateChange[]): LateChange[] =>
  log.slice(log.findLastIndex(({ result }) => result) + 1);

/** The log without one change. The results from there on supposed it, so they go too. */
export function withoutChange(log: readonly LateChange[], at: number): LateChange[] {
  return [...log.slice(0, at), ...log.slice(at + 1).map(({ result: _, ...change }) => change)];
}

/** A change as an outcome shows it. */
export const withoutRecords = ({
  result: _r,
  checksums: _c,
  settings: _s,
  ...change
}: LateChange): LateChange => change;

/** The paths that a round reads. A file that was edited may since have been replaced. */
export function pathsInUse(round: Round): string[] {
  const editions = round.editions?.map((edition) => ({
    ...edition,
    changes: edition.changes?.filter(({ edited }) => !edited),
  }));
  return pathsOf({ ...round, editions });
}

/**
 * The stored log, with a change for each file that has been edited since and for any settings that differ. `checksums` are those
 * of the files as they now are.
 */
export function logOf(stored: Round, planned: Round, checksums: ReadonlyMap<string, string>): LateChange[] {
  const edition = stored.editions!.at(-1)!;
  const published = new Map(Object.entries(edition.checksums ?? {}));
  let log = [...(edition.changes ?? [])];
  // A file that has been put back takes its edit back, unless places were given on the strength of it.
  const isUndone = ({ edited }: LateChange, at: number) =>
    edited !== undefined &&
    (checksums.get(edited) ?? published.get(edited)) === published.get(edited) &&
    !log.slice(at).some(({ result }) => keepsPlaces(result?.late));
  for (let at; (at = log.findIndex(isUndone)) >= 0;) log = withoutChange(log, at);

  const sumsOf = (paths: readonly string[]) =>
    Object.fromEntries(paths.map((path) => [path, checksums.get(path)!]));
  log = log.map((change) => {
    const paths = [...(change.add ?? []), ...(change.edited ? [change.edited] : [])].filter((path) =>
      checksums.has(path),
    );
    return paths.length > 0 && !change.checksums ? { ...change, checksums: sumsOf(paths) } : change;
  });
  const known = new Map([...published, ...log.flatMap((change) => Object.entries(change.checksums ?? {}))]);
  const own = published.size > 0 ? pathsOf({ ...stored, editions: undefined, near: undefined }) : [];
  const edits = [...new Set([...known.keys(), ...own])]
    .filter((path) => checksums.has(path) && checksums.get(path) !== known.get(path))
    .map((edited) => ({ edited, checksums: sumsOf([edited]) }));
  const settings = changeOfSettings(stored, planned, log);
  // The files and the settings are as they are for every pending change, so where order matters they come before those.
  const at = keepsPlaces(stored.late) ? log.length - pendingIn(log).length : log.length;
  return log.toSpliced(at, 0, ...edits, ...(settings ? [settings] : []));
}
