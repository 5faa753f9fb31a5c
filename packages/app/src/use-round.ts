import type { Message } from '@rsm/round/internal';
import { del, getMany, set } from 'idb-keyval';
import { useEffect, useState } from 'preact/hooks';
import { afresh, type Draft, EMPTY, isRepeat, keeping, repeating, withOptions } from './draft.js';
import { engine, type Result } from './engine.js';
import { messagesOf } from './faults.js';
import { openQuestions, withEmails } from './questions.js';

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
  const [isStored, setIsStored] = useState(true);
  const draft = history.at(-1)!;
  const isBusy = progress.draft !== draft;

  useEffect(() => {
    engine.onStage = setStage;
    storedDraft().then(
      (stored) => stored && setHistory((now) => (now.length === 1 ? [stored] : now)),
      () => setIsStored(false),
    );
  }, []);

  const result = isBusy ? undefined : progress.result;
  const stopped = result && 'outcome' in result && result.outcome.cutShort ? result.outcome : undefined;
  useEffect(() => {
    if (history.length > 1 || attempt > 0 || draft !== EMPTY)
      store(withOptions(draft, (stopped && repeating(stopped)) ?? {})).then(
        () => setIsStored(true),
        () => setIsStored(false),
      );
  }, [draft, attempt, stopped]);

  /** Puts another draft in this one's place, with no step to undo. */
  const amend = (next: Draft) => setHistory((now) => (now.at(-1) === draft ? now.with(-1, next) : now));

  useEffect(() => {
    if (!draft.files.some(({ role }) => role === 'left')) return setProgress({ draft });
    let [isCurrent, isDone] = [true, false];
    const work = async (): Promise<Progress | undefined> => {
      const reading = await engine.call('inspect', draft);
      if (!reading.isReadable || !isCurrent) return { reading };
      const carrying = withEmails(draft, reading.tables);
      if (carrying !== draft && openQuestions(draft, reading).length === 0) return void amend(carrying);
      setProgress((old) => ({ ...old, reading }));
      engine.best = undefined;
      try {
        return { reading, result: await engine.call('solve', draft) };
      } catch (error) {
        const fault = messagesOf(error);
        if (fault[0].kind !== 'stopped' || !engine.best || isRepeat(draft)) return { reading, fault };
        return void amend(withOptions(draft, keeping(engine.best, true)));
      }
    };
    setStage('Reading');
    work()
      .catch((error) => ({ fault: messagesOf(error) }))
      .then((found) => {
        isDone = true;
        if (isCurrent && found) setProgress({ ...found, draft });
      });
    return () => {
      isCurrent = false;
      if (!isDone)
        for (const call of [engine.call('stop'), engine.call('forget', draft)]) call.catch(() => {});
    };
  }, [draft, attempt]);

  return {
    draft,
    progress,
    isStored,
    stage: isBusy ? stage : undefined,
    change: (next: (latest: Draft) => Draft) => setHistory((now) => [...now, next(now.at(-1)!)]),
    undo: history.length > 1 ? () => setHistory((now) => now.slice(0, -1)) : undefined,
    clear() {
      setHistory([EMPTY]);
      setAttempt(attempt + 1);
    },
    async retry() {
      if (isRepeat(draft)) return amend(afresh(draft));
      await engine.call('forget', draft);
      setProgress((old) => ({ ...old, draft: undefined }));
      setAttempt(attempt + 1);
    },
  };
}
