import type { Message } from '@rsm/round/internal';
import { remedied } from '../draft.js';
import type { Result } from '../engine.js';
import { type Editing, Fault, Notice, NumberField, setter, Toggle } from '../parts.js';
import { emailColumn, hasButtons, withSettled } from '../questions.js';
import { PlanView } from './plan.js';

const isLoneForm = ({ kind }: Message) => kind === 'one-table';

export function Check({
  draft,
  change,
  reading,
  questions,
}: Editing & { reading: Result<'inspect'>; questions: readonly Message[] }) {
  const { files, options } = draft;
  const set = setter(change);
  const faults = reading.fault?.messages.filter((message) => !hasButtons(message)) ?? [];
  const warnings = [...(draft.opening ?? []), ...reading.messages].filter((message) => !hasButtons(message));
  const emails = emailColumn(reading.tables);
  return (
    <>
      {questions.some(isLoneForm) && <Seats change={change} />}
      {questions
        .filter((message) => !isLoneForm(message))
        .map((message) => (
          <Notice key={message.text} {...{ message, change }}>
            {!reading.fault && (
              <button onClick={() => change((latest) => withSettled(latest, [message]))}>
                Leave it as it is
              </button>
            )}
          </Notice>
        ))}
      {faults.length > 0 && <Fault messages={faults} />}
      {reading.fault && files.filter(({ role }) => role === 'right').length > 1 && (
        <p class="question">If a file holds seats, supervisors or pairs, say so beside its name in step 1.</p>
      )}
      {warnings.map((message, i) => (
        <Notice key={i} {...{ message, change }} />
      ))}
      {reading.readBack && (
        <ul id="read-back" class="finding" aria-label="The first of each side, as they were read">
          {reading.readBack.map((line, i) => (
            <li key={i}>{line}</li>
          ))}
        </ul>
      )}
      {emails && reading.isReadable && (
        <Toggle
          label="Put the email addresses in the letters and rosters"
          isOn={emails.role === 'carry'}
          onPick={(isOn) =>
            change((latest) =>
              remedied(latest, { column: [`left:${emails.reference}=${isOn ? 'carry' : 'skip'}`] }),
            )
          }
        />
      )}
      {reading.tables.map((table) => (
        <PlanView key={table.side} {...{ table, draft, change }} />
      ))}
      <h2>More about the lists</h2>
      <div class="row">
        <NumberField
          label="Seats where none are given"
          value={options.seats}
          onPick={(seats) => set({ seats })}
        />
        <NumberField
          label="Scores up to this mean “no”"
          step="any"
          value={options.cutoff}
          onPick={(cutoff) => set({ cutoff })}
        />
      </div>
      <Toggle
        label="They take applicants whom they did not rank, after the others"
        isOn={options.unranked === 'last'}
        onPick={(isOn) => set({ unranked: isOn ? 'last' : undefined })}
      />
      <Toggle
        label="It is one group, whose members pair with each other"
        isOn={options.roommates ?? false}
        onPick={(isOn) => set({ roommates: isOn || undefined })}
      />
      {(options.same || options.blank || options.keepLast || options.repeats || options.settled) && (
        <button
          class="quiet"
          onClick={() =>
            change((latest) =>
              remedied(latest, { same: null, blank: null, keepLast: null, repeats: null, settled: null }),
            )
          }
        >
          Ask me again about spellings and repeated answers
        </button>
      )}
    </>
  );
}

/** The one thing that a lone form does not say. */
function Seats({ change }: Pick<Editing, 'change'>) {
  const set = setter(change);
  const answer = (event: SubmitEvent) => {
    event.preventDefault();
    set({ seats: Number(new FormData(event.currentTarget as HTMLFormElement).get('seats')) });
  };
  return (
    <div class="finding">
      <form class="row" onSubmit={answer}>
        <label class="field">
          <span class="lead">How many can each take?</span>
          <input type="number" name="seats" min={1} required />
        </label>
        <button class="main">Use this number</button>
      </form>
      <p class="note">
        This is the seats in each of the things that people chose. If the numbers differ,{' '}
        <a href="#files">add a file</a> with a name and a number of seats in each row.
      </p>
      <button class="quiet" onClick={() => set({ roommates: true })}>
        These people pair up with each other
      </button>
    </div>
  );
}
