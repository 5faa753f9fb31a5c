import type { Message } from '@rsm/round/internal';
import { del, getMany, set } from 'idb-keyval';
import { useEffect, useState } from 'preact/hooks';
import { type Draft, EMPTY, repeating, withOptions } from './draft.js';
import { engine, type Result } from './engine.js';
import { messagesOf } from './faults.js';

const STORED = 'rsm-draft-2';

/** A draft that was stored under the first key keeps the searches of that time, and so its matching. */
async function storedDraft(): Promise<Draft | undefined> {
  const [stored, first] = await getMany<Draft | undefined>([STORED, 'rsm-draft-1']);
  return stored ?? (first?.files.length ? withOptions(first, { searchVersion: 1 }) : undefined);
}

async function store(draft: Draft): Promise<void> {
  await set(STORED, draft);
  await del('rsm-draft-1');
}

/** What is known of one draft. */
export interface Progress {
  readonly draft?: Draft;
  readonly reading?: Result<'inspect'>;
  readonly result?: Result<'solve'>;
  readonly fault?: readonly Message[];
}

/** The draft with its history, kept in this browser across reloads, and read and solved whenever it changes. */
export function useRound() {
  const [history, setHistory] = useState<Draft[]>([EMPTY]);
  const [progress, setProgress] = useState<Progress>({ draft: EMPTY });
  const [stage, setStage] = useState('');
  const [attempt, setAttempt] = useState(0);
  const draft = history.at(-1)!;
  const isBusy = progress.draft !== draft;

  useEffect(() => {
    engine.onStage = setStage;
    // A browser may refuse storage to a local file. The app then only forgets on reload.
    storedDraft().then(
      (stored) => stored && setHistory((now) => (now.length === 1 ? [stored] : now)),
      () => {},
    );
  }, []);

  const result = isBusy ? undefined : progress.result;
  const stopped = result && 'outcome' in result && result.outcome.cutShort ? result.outcome : undefined;
  useEffect(() => {
    if (history.length > 1 || attempt > 0 || draft !== EMPTY)
      store(stopped ? withOptions(draft, repeating(stopped)!) : draft).catch(() => {});
  }, [draft, attempt, stopped]);

  useEffect(() => {
    if (!draft.files.some(({ role }) => role === 'left')) return setProgress({ draft });
    let [isCurrent, isDone] = [true, false];
    const work = async (): Promise<Progress> => {
      const reading = await engine.call('inspect', draft);
      if (!reading.isReadable || !isCurrent) return { reading };
      setProgress((old) => ({ ...old, reading }));
      return engine.call('solve', draft).then(
        (result) => ({ reading, result }),
        (error) => ({ reading, fault: messagesOf(error) }),
      );
    };
    setStage('Reading');
    work()
      .catch((error) => ({ fault: messagesOf(error) }))
      .then((found) => isCurrent && ((isDone = true), setProgress({ ...found, draft })));
    return () => {
      isCurrent = false;
      if (!isDone)
        for (const call of [engine.call('stop'), engine.call('forget', draft)]) call.catch(() => {});
    };
  }, [draft, attempt]);

  return {
    draft,
    progress,
    stage: isBusy ? stage : undefined,
    change: (next: Draft | ((latest: Draft) => Draft)) =>
      setHistory((now) => [...now, typeof next === 'function' ? next(now.at(-1)!) : next]),
    undo: history.length > 1 ? () => setHistory((now) => now.slice(0, -1)) : undefined,
    clear() {
      setHistory([EMPTY]);
      setAttempt(attempt + 1);
    },
    async retry() {
      await engine.call('forget', draft);
      setProgress((old) => ({ ...old, draft: undefined }));
      setAttempt(attempt + 1);
    },
  };
}
