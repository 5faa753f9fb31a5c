// What a build makes of a case, as plain data, and where two such observations differ.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** Fields that hold sentences. Wording is no part of what a release promises. */
const SENTENCES = ['text', 'label', 'message', 'notes', 'warnings', 'readBack', 'why'];

/** A value as JSON would hold it, with maps, sets and typed arrays as arrays, and with no sentences. */
function plain(value) {
  const replace = (key, item) => {
    if (SENTENCES.includes(key) && [item].flat().every((part) => typeof part === 'string')) return undefined;
    // A column's reason is a phrase. Any other reason is a word from a fixed list.
    if (key === 'reason' && String(item).includes(' ')) return undefined;
    if (item instanceof Map || item instanceof Set || ArrayBuffer.isView(item)) return [...item];
    return typeof item === 'number' && !Number.isFinite(item) ? String(item) : item;
  };
  return JSON.parse(JSON.stringify(value, replace));
}

/** What a step gives, or how it refuses. Any other failure is thrown. */
async function attempt(step) {
  try {
    return plain(await step());
  } catch (error) {
    if (!String(error.code).startsWith('RSM_')) throw error;
    return plain({ refused: error.code, messages: error.messages, absence: error.absence });
  }
}

/** The built packages and command in a checkout. */
export class Build {
  constructor(root) {
    this.command = path.join(root, 'packages/cli/dist/rsm.js');
    this.library = createRequire(this.command)('@rsm/round');
  }

  /** The files that a user would store: the round once it is published, and again after a withdrawal. */
  async store({ round, files }) {
    const { openRound, withChanges, writeRound } = this.library;
    try {
      const published = await (await openRound(round, files)).publish('2026-03-02');
      const [leaver] = published.editions[0].matching.at(-1) ?? [];
      const changes = leaver === undefined ? [] : [{ date: '2026-03-03', without: [`left:${leaver}`] }];
      const rounds = {
        saved: { ...published, editions: undefined },
        published,
        changed: withChanges(published, changes),
      };
      const stored = {};
      for (const [name, one] of Object.entries(rounds)) stored[name] = await writeRound(one);
      return stored;
    } catch (error) {
      if (!String(error.code).startsWith('RSM_')) throw error;
      return {};
    }
  }

  /** The reading with its questions, the outcome, an explanation, and the outcome of each stored file. */
  async observe({ round, files }, stored) {
    const { inspectRound, openRound, readRound, runRound } = this.library;
    const reading = await attempt(() => inspectRound(round, files));
    const opening = openRound(round, files);
    const seen = {
      reading,
      outcome: await attempt(async () => (await opening).outcome({ details: true })),
      explanation: await attempt(async () =>
        (await opening).explain(reading.data.left.names.at(-1), { side: 'left' }),
      ),
    };
    for (const [name, bytes] of Object.entries(stored))
      seen[name] = await attempt(async () =>
        runRound(await readRound({ name: 'round.yaml', bytes }), files, { brief: true }),
      );
    return seen;
  }

  /** What `rsm solve --json` prints for the case's round, as a file in `folder`. */
  async observeCommand({ round, files }, folder) {
    for (const [name, bytes] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), bytes);
    fs.writeFileSync(
      path.join(folder, 'round.json'),
      JSON.stringify({ format: 'rsm-round', version: 2, ...round }),
    );
    const args = [this.command, 'solve', 'round.json', '--json'];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    return { status, outcome: plain(JSON.parse(stdout || 'null')) };
  }
}

/** Where `now` lacks or changes something that `released` has. A new field is no difference, but a new item in a list is. */
export function differences(released, now, at = '') {
  const isObject = (value) => typeof value === 'object' && value !== null;
  const isAlike = isObject(released) && isObject(now) && released.length === now.length;
  if (isAlike)
    return Object.keys(released).flatMap((key) => differences(released[key], now[key], `${at}.${key}`));
  return released === now ? [] : [{ at, released, now }];
}
