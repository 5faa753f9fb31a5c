import { counted, describePlacement } from '@rsm/report';
import { inOwnWords } from '@rsm/report/internal';
import { render } from 'preact';
import { isRepeat } from './draft.js';
import { engine } from './engine.js';
import { Help } from './help.js';
import { BackAndNext, goTo, STEPS, Tabs, useStep } from './navigation.js';
import { openQuestions } from './questions.js';
import { Check } from './steps/check.js';
import { Files } from './steps/files.js';
import { NoOutcome } from './steps/no-outcome.js';
import { OutcomeView } from './steps/outcome.js';
import { Publish } from './steps/publish.js';
import { Rules } from './steps/rules.js';
import { useRound } from './use-round.js';

function App() {
  const { draft, progress, stage, isStored, change, undo, clear, retry } = useRound();
  const step = useStep();
  const { reading, result, fault } = progress;
  const questions = openQuestions(draft, reading);
  // While a question is open, no step hears of the outcome.
  const outcome =
    result && 'outcome' in result && questions.length === 0 ? inOwnWords(result.outcome) : undefined;
  const isBusy = stage !== undefined;
  const isStopped = outcome?.cutShort || fault?.[0].kind === 'stopped' || isRepeat(draft);
  const editing = { draft, change };

  function status(): string {
    if (outcome) return describePlacement(outcome);
    if (questions.length > 0)
      return `${counted(questions.length, 'question needs', 'questions need')} your answer.`;
    if (fault?.[0].kind === 'stopped') return 'Stopped before there was an outcome.';
    if (fault || result) return 'There is no outcome with these rules.';
    return reading ? 'The files need a correction.' : 'Begin with your files.';
  }

  function startAgain(): void {
    if (
      !confirm(
        'Start again? This browser will forget your files, your rules and what you have published. Save the round first to keep them.',
      )
    )
      return;
    clear();
    goTo('files');
  }

  const noOutcome = !outcome && <NoOutcome {...editing} {...{ progress, questions, isBusy }} />;
  return (
    <>
      <header>
        <p class="brand">
          <strong>rsm</strong> <span class="note">Fair placements from people’s choices</span>
        </p>
        <button disabled={!undo} onClick={undo}>
          Undo
        </button>
        <button disabled={draft.files.length === 0} onClick={startAgain}>
          Start again
        </button>
      </header>
      <Tabs step={step} />
      <aside class="status" aria-label="Status">
        <p id="status">
          <span role="status">{isBusy ? 'Working: ' : status()}</span>
          {isBusy && `${stage}…`}
        </p>
        {isBusy && <button onClick={() => engine.stop()}>Stop</button>}
        {!isBusy && isStopped && <button onClick={retry}>Run to the end</button>}
      </aside>
      <main aria-busy={isBusy}>
        <h1 tabIndex={-1}>{STEPS[step].title}</h1>
        <Help step={step} />
        {!isStored && (
          <p class="fault" role="alert">
            This browser could not keep your work, so closing the page would lose it. Save the round in step
            5.
          </p>
        )}
        {draft.options.editions && ['files', 'check', 'rules'].includes(step) && (
          <p class="warning">This round is published. A change here may move people, and step 5 shows who.</p>
        )}
        {step === 'files' && <Files {...editing} />}
        {step === 'check' && (reading ? <Check {...editing} {...{ reading, questions }} /> : noOutcome)}
        {step === 'rules' && noOutcome}
        {step === 'rules' && reading?.isReadable && (
          <Rules {...editing} outcome={outcome} tables={reading.tables} />
        )}
        {step === 'outcome' &&
          (outcome ? (
            <OutcomeView draft={progress.draft ?? draft} {...{ change, outcome, reading }} />
          ) : (
            noOutcome
          ))}
        {step === 'publish' && (outcome ? <Publish {...editing} {...{ outcome, isBusy }} /> : noOutcome)}
        {draft.files.length > 0 && <BackAndNext step={step} />}
      </main>
    </>
  );
}

render(<App />, document.getElementById('app')!);
