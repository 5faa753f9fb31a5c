import { describePlacement } from '@rsm/report';
import { inOwnWords } from '@rsm/report/internal';
import { render } from 'preact';
import { engine } from './engine.js';
import { Fault, Step } from './parts.js';
import { Changes } from './steps/changes.js';
import { Downloads } from './steps/downloads.js';
import { Files } from './steps/files.js';
import { InForce } from './steps/in-force.js';
import { Limits } from './steps/limits.js';
import { Absent, OutcomeView } from './steps/outcome.js';
import { Rules } from './steps/rules.js';
import { useRound } from './use-round.js';

function App() {
  const { draft, progress, stage, change, undo, clear, retry } = useRound();
  const { reading, result, fault } = progress;
  const solved =
    result && 'outcome' in result ? { ...result, outcome: inOwnWords(result.outcome) } : undefined;
  const outcome = solved?.outcome;
  const idle = outcome
    ? describePlacement(outcome)
    : fault || result
      ? 'There is no matching.'
      : reading
        ? 'The files need your answer.'
        : 'Begin with your files.';
  const isBusy = stage !== undefined;
  return (
    <>
      <header>
        <p id="status">
          <span role="status">{isBusy ? 'Working: ' : idle}</span>
          {isBusy && `${stage}…`}
        </p>
        {isBusy && <button onClick={() => engine.stop()}>Stop</button>}
        {!isBusy && (outcome?.cutShort || fault?.[0].kind === 'stopped') && (
          <button onClick={retry}>Run to the end</button>
        )}
        <button disabled={!undo} onClick={undo}>
          Undo
        </button>
      </header>
      <main>
        <h1>Run a matching round</h1>
        <p class="note">
          Your files are read and solved on this device, and nothing is uploaded. This browser keeps them
          until you start again.
        </p>
        <Step number={1} title="Your files">
          <Files {...{ draft, reading, change, clear }} />
        </Step>
        {reading?.isReadable && (
          <Step number={2} title="The rules">
            <Rules {...{ draft, change, outcome }} />
            <Limits {...{ draft, change }} tables={reading.tables} />
          </Step>
        )}
        {fault && <Fault messages={fault} />}
        {result && 'absence' in result && <Absent {...result} {...{ draft, change }} />}
        {(fault || (result && !solved)) && <InForce {...{ draft, change, isBusy }} />}
        {solved && outcome && (
          <div aria-busy={isBusy}>
            <Step number={3} title="The outcome">
              <OutcomeView draft={progress.draft ?? draft} outcome={outcome} />
            </Step>
            <Step number={4} title="Late changes">
              <Changes {...{ draft, change, outcome, isBusy }} difference={solved.difference} />
            </Step>
            <Step number={5} title="Download">
              <Downloads {...{ draft, outcome, isBusy }} />
            </Step>
          </div>
        )}
      </main>
    </>
  );
}

render(<App />, document.getElementById('app')!);
