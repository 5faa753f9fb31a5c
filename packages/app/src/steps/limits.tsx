import type { TablePlan } from '@rsm/round/internal';
import { useState } from 'preact/hooks';
import { type Draft, remedied } from '../draft.js';
import { engine } from '../engine.js';
import { type Editing, Select, setter, Toggle, useAction } from '../parts.js';
import { emailColumn } from '../questions.js';

const RELATIONS = { 'at most': 'at most', 'at least': 'at least', exactly: 'exactly' };
const MINIMUMS = {
  '': 'As usual',
  choose: 'Choose which places run',
  meet: 'Close none, and fill them as far as possible',
  close: 'Close the emptiest, and try again',
};

/** The limits in force, a form for one more, and what to do about minimums and short lists. */
export function Limits({ draft, change, tables }: Editing & { tables: readonly TablePlan[] }) {
  const { limit = [], minimums = '', unlisted } = draft.options;
  const all = tables.filter(({ side }) => side !== 'supervisors').flatMap(({ columns }) => columns);
  const headings = all
    .filter(
      (one) =>
        one.heading && ['skip', 'carry', 'attribute'].includes(one.role) && one !== emailColumn(tables),
    )
    .sort((a, b) => +(b.role === 'attribute') - +(a.role === 'attribute'))
    .map(({ heading }) => heading);
  const [form, setForm] = useState({ column: '', value: '', relation: 'at most', count: '1' });
  const { run, fault } = useAction();
  const set = setter(change);
  const column = headings.includes(form.column) ? form.column : headings[0];
  const edit = (fields: Partial<typeof form>) => setForm((now) => ({ ...now, ...fields }));
  const add = (event: Event) => {
    event.preventDefault();
    run(async () => {
      const text = `${column}${form.value.trim() && `=${form.value.trim()}`} ${form.relation} ${form.count}`;
      const next = (latest: Draft) => remedied(latest, { limit: [text] });
      // A limit that does not fit is reported here, and not added.
      await engine.call('ruledPairs', next(draft));
      change(next);
    });
  };
  return (
    <>
      <h2>Limits</h2>
      {headings.length === 0 && (
        <p class="note">
          A limit counts people by a column, such as their class. Your files have no column to spare for that.
        </p>
      )}
      {headings.length > 0 && (
        <p class="note">
          A limit holds in every place: “Class at most 2” lets each take two from any one class.
        </p>
      )}
      <ul class="files" id="limits">
        {limit.map((text, i) => (
          <li key={text}>
            <span>{text}</span>
            <button
              class="quiet"
              aria-label={`Remove the limit ${text}`}
              onClick={() => set({ limit: limit.toSpliced(i, 1) })}
            >
              Remove
            </button>
          </li>
        ))}
      </ul>
      {headings.length > 0 && (
        <form class="row" onSubmit={add}>
          <Select
            label="Limit by"
            value={column}
            options={Object.fromEntries(headings.map((text) => [text, text]))}
            onPick={(picked) => edit({ column: picked })}
          />
          <label class="field">
            Value, or empty for each
            <input value={form.value} onInput={(event) => edit({ value: event.currentTarget.value })} />
          </label>
          <Select<string>
            label="Bound"
            value={form.relation}
            options={RELATIONS}
            onPick={(relation) => edit({ relation })}
          />
          <label class="field">
            How many
            <input
              type="number"
              min={0}
              required
              value={form.count}
              onInput={(event) => edit({ count: event.currentTarget.value })}
            />
          </label>
          <button>Add the limit</button>
        </form>
      )}
      {fault}
      {(minimums || all.some(({ role }) => role === 'minimum')) && (
        <Select
          label="Minimums"
          value={minimums}
          options={MINIMUMS}
          onPick={(picked) => set({ minimums: picked || undefined })}
        />
      )}
      {!draft.options.roommates && (
        <Toggle
          label="If need be, place applicants outside their own list"
          isOn={unlisted === 'last'}
          onPick={(isOn) => set({ unlisted: isOn ? 'last' : undefined })}
        />
      )}
    </>
  );
}
