import { counted } from '@rsm/report';
import type { Message } from '@rsm/round/internal';
import { exceptions, loggedChanges, withChange } from '../changes.js';
import { type Editing, Fault, Notice } from '../parts.js';
import { hasButtons, withSettled } from '../questions.js';
import type { Progress } from '../use-round.js';
import { InForce } from './in-force.js';

interface Props extends Editing {
  progress: Progress;
  questions: readonly Message[];
  isBusy: boolean;
}

/** Why there is no outcome to show, and the way on. */
export function NoOutcome({ draft, change, progress: { reading, result, fault }, questions, isBusy }: Props) {
  const changes = [...exceptions(draft), ...loggedChanges(draft)];
  const takingBack = changes.length > 0 && (
    <>
      <p>One of these may be the cause:</p>
      <InForce {...{ changes, change }} />
    </>
  );
  if (questions.length > 0 || reading?.fault) {
    const goOn = () =>
      confirm('Go on without answering? The outcome may then rest on a misreading of your files.') &&
      change((latest) => withSettled(latest, questions));
    return (
      <div class="question">
        <p>
          {questions.length > 0
            ? `${counted(questions.length, 'question about your files is', 'questions about your files are')} open.`
            : 'The files could not be read.'}{' '}
          <a href="#check">See step 2</a>.
        </p>
        {reading?.fault ? takingBack : <button onClick={goOn}>Go on without answering</button>}
      </div>
    );
  }
  if (isBusy) return null;
  if (fault) {
    const plain = fault.filter((message) => !hasButtons(message));
    return (
      <>
        {fault.filter(hasButtons).map((message) => (
          <Notice key={message.text} {...{ message, change }} />
        ))}
        {plain.length > 0 && <Fault messages={plain} />}
        {takingBack}
      </>
    );
  }
  if (!result || !('absence' in result))
    return (
      <p>
        <a href="#files">Add the applicants’ file</a> first.
      </p>
    );
  // With an empty list they stay in the round, so they count as unplaced and get a letter.
  const { leftOut } = result.absence;
  const newLists = Object.fromEntries((leftOut ?? []).map((name) => [`left:${name}`, []]));
  return (
    <>
      <div class="question" role="alert">
        <p class="lines">{result.why}</p>
        {leftOut && (
          <button onClick={() => change((latest) => withChange(latest, { newLists }))}>
            Pair the others
          </button>
        )}
      </div>
      {takingBack}
    </>
  );
}
