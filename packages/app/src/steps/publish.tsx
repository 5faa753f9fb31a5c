import { changeWords, oneOf } from '@rsm/report/internal';
import type { Outcome } from '@rsm/round';
import { loggedChanges } from '../changes.js';
import { afresh, withOptions } from '../draft.js';
import { engine } from '../engine.js';
import { type Editing, Select, setter, useAction } from '../parts.js';
import { ChangeForm } from './change-form.js';
import { Downloads } from './downloads.js';
import { InForce } from './in-force.js';
import { Moves } from './moves.js';

const LATE_RULES = {
  rematch: 'Match again, and move as few as can be',
  improve: 'Nobody loses, and a freed seat goes down the waiting list',
  freeze: 'Nobody who has a place moves',
};

export function Publish({ draft, change, outcome, isBusy }: Editing & { outcome: Outcome; isBusy: boolean }) {
  const { run, fault, isRunning } = useAction();
  const { published, sincePublication, changes = [] } = outcome;
  const publish = () =>
    run(async () => {
      const editions = await engine.call('publish', draft);
      change((latest) => (latest === draft ? withOptions(afresh(draft), { editions }) : latest));
    });
  const button = (label: string) => (
    <button class="main" disabled={isBusy || isRunning} onClick={publish}>
      {label}
    </button>
  );
  return (
    <>
      <div class="finding">
        {published ? (
          <p class="lead">
            Published on {published.date}
            {published.edition > 1 && `, as edition ${published.edition}`}.
          </p>
        ) : (
          <>
            <p>
              Publish before you tell anyone. That fixes the outcome, so that a late change moves as few
              people as it can. Nothing is sent.
            </p>
            {button('Publish this outcome')}
          </>
        )}
      </div>
      {fault}
      {published && (
        <>
          <h2>Late changes</h2>
          <Select
            label="What a change may do to the others"
            value={draft.options.late ?? 'rematch'}
            options={LATE_RULES}
            onPick={(late) => setter(change)({ late })}
          />
          <ChangeForm {...{ draft, change, outcome }} />
          <InForce changes={loggedChanges(draft)} change={change} />
          {changes.map(
            ({ edited }) =>
              edited && (
                <p class="warning" key={edited}>
                  {edited} is not the file that was published. Add that one again in step 1 to take this back.
                </p>
              ),
          )}
          {changes.map(
            ({ options }, i) =>
              options && (
                <p class="note" key={i}>
                  Since it was published, {changeWords({ options })}.
                </p>
              ),
          )}
          {outcome.messages.map(
            ({ kind, text }) =>
              kind === 'bystanders' && (
                <p class="warning" key={text}>
                  {text} To prevent that, choose another rule above.
                </p>
              ),
          )}
          <div id="difference" aria-live="polite">
            {!isBusy && (
              <>
                <h3>Since it was published</h3>
                <Moves difference={sincePublication!} who={oneOf(outcome.market.left)} />
              </>
            )}
          </div>
          {changes.length + sincePublication!.changes.length > 0 && (
            <>
              <p class="note">
                Once you have told those who moved, publish again. These changes are then final, and later
                ones are counted from here.
              </p>
              {button('Publish again')}
            </>
          )}
        </>
      )}
      <h2>Download</h2>
      <Downloads {...{ draft, outcome, isBusy }} />
    </>
  );
}
