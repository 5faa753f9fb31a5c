import { readRound } from '@rsm/round';
import {
  FileInputs,
  isRound,
  pathsOf,
  RsmError,
  type Source,
  withPaths,
  withSettings,
} from '@rsm/round/internal';
import { type Draft, type DraftFile, FILE_ROLES, type FileRole, newId } from '../draft.js';

/** The draft of a saved round among some files, if there is one. Files that it does not embed must be among them. */
export async function openSaved(sources: readonly Source[]): Promise<Draft | undefined> {
  const saved = sources.find(isRound);
  if (!saved) return undefined;
  const round = withPaths(withSettings(await readRound(saved)), (path) => path.replace(/^.*[\\/]/, ''));
  const dropped = new Map(sources.map(({ name, bytes }) => [name, bytes]));
  const inputs = new FileInputs(round, Object.fromEntries(dropped), {
    namesake: (path) => dropped.get(path),
  });
  const { market, ...rest } = round;
  const options: Record<string, unknown> = { ...rest, embedded: undefined, checksums: undefined };
  const paths = market.map((path, i): [string, FileRole] => [
    path,
    i < (round.leftFiles ?? 1) ? 'left' : 'right',
  ]);
  for (const role of Object.keys(FILE_ROLES) as FileRole[]) {
    // The field `late` names a rule, and no file.
    if (role === 'late' || typeof options[role] !== 'string') continue;
    paths.push([options[role], role]);
    options[role] = undefined;
  }
  for (const path of pathsOf({ market: [], join: round.join })) paths.push([path, 'joined']);
  for (const path of pathsOf(round)) if (!paths.some(([other]) => other === path)) paths.push([path, 'late']);
  const missing = paths.filter(
    ([path]) => !Object.hasOwn(round.embedded ?? {}, path) && !sources.some(({ name }) => name === path),
  );
  if (missing.length > 0)
    throw new RsmError(
      `${saved.name} needs ${missing.map(([path]) => path).join(' and ')}. Drop them all together.`,
    );
  const files: DraftFile[] = [];
  for (const [name, role] of paths)
    files.push({ name, role, id: newId(), bytes: (await inputs.source(name)).bytes });
  return { files, options, opening: inputs.messages };
}
