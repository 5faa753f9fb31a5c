import { readRound, writeRound } from '@rsm/round';

export const encoded = (text) => new TextEncoder().encode(text);
export const decoded = (bytes) => new TextDecoder().decode(bytes);
export const BRIEF = { brief: true, top: 0 };

/** Through its file, as between two commands. */
export const saved = async (open) =>
  readRound({ name: 'round.yaml', bytes: await writeRound(await open.toSave()) });
