import type { Outcome } from '@rsm/round';
import { changed, type Options } from '../draft.js';
import { type Editing, usePaged } from '../parts.js';

/** Each late change that some options hold, in words, with the options that take it back. */
function changesIn(options: Options): { words: string; undone: () => Options }[] {
  const { without = [], newCapacities = {}, newLists = {} } = options;
  const bare = (key: string) => key.replace(/^(left|right|supervisors):/, '');
  const omitting = <T,>(all: Record<string, T>, key: string) =>
    Object.fromEntries(Object.entries(all).filter(([other]) => other !== key));
  const pairs = (rule: 'pin' | 'forbid', done: string) => {
    const all = typeof options[rule] === 'object' ? options[rule] : [];
    return all.map((pair, i) => ({
      words: `${pair.join(' and ')} are ${done}`,
      undone: () => ({ [rule]: all.toSpliced(i, 1) }),
    }));
  };
  return [
    ...without.map((key, i) => ({
      words: `${bare(key)} withdrew`,
      undone: () => ({ without: without.toSpliced(i, 1) }),
    })),
    ...Object.entries(newCapacities).map(([key, seats]) => ({
      words: `The capacity of ${bare(key)} is ${seats}`,
      undone: () => ({ newCapacities: omitting(newCapacities, key) }),
    })),
    ...Object.entries(newLists).map(([key, list]) => ({
      words: list.length > 0 ? `${bare(key)} has a new list` : `${bare(key)} is left out, by an empty list`,
      undone: () => ({ newLists: omitting(newLists, key) }),
    })),
    ...pairs('pin', 'pinned'),
    ...pairs('forbid', 'forbidden'),
  ];
}

/** The late changes, each of which can be taken back. One may be why there is no outcome. */
export function InForce({
  draft,
  change,
  outcome,
  isNear,
  isBusy,
}: Editing & { outcome?: Outcome; isNear?: boolean; isBusy: boolean }) {
  const { shown, more } = usePaged(changesIn(draft.options), 20, 'changes');
  if (shown.length === 0) return null;
  return (
    <>
      <h3>Late changes so far</h3>
      <ul class="files" id="in-force">
        {shown.map(({ words, undone }, i) => (
          <li key={i}>
            <span>{words}</span>
            <button
              class="quiet"
              aria-label={`Take back: ${words}`}
              disabled={isBusy}
              onClick={() => change(changed(draft, undone(), outcome, isNear))}
            >
              Take back
            </button>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}
