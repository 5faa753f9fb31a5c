import type { Listed } from '../changes.js';
import { type Editing, usePaged } from '../parts.js';

/** Some changes, each of which can be taken back. */
export function InForce({ changes, change }: Pick<Editing, 'change'> & { changes: readonly Listed[] }) {
  const { shown, more } = usePaged(changes, 20, 'changes');
  return (
    <>
      <ul class="files in-force">
        {shown.map(({ words, undone }, i) => (
          <li key={i}>
            <span>{words}</span>
            <button class="quiet" aria-label={`Take back: ${words}`} onClick={() => change(undone)}>
              Take back
            </button>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}
