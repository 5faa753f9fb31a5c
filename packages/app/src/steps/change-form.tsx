import { termsOf } from '@rsm/report/internal';
import type { LateChange, Outcome, Party } from '@rsm/round';
import { useEffect, useState } from 'preact/hooks';
import { withChange } from '../changes.js';
import { type Draft, newId, roundOf } from '../draft.js';
import { engine } from '../engine.js';
import { type Editing, NameField, nameIn, Select, sourcesOf, useAction } from '../parts.js';
import { useParties } from './look-up.js';

const KINDS = {
  without: 'Withdraw someone',
  add: 'Add late applicants',
  pin: 'Pin a pair',
  forbid: 'Keep a pair apart',
  capacity: 'Change the seats',
  list: 'Change a list',
};
type Kind = keyof typeof KINDS;

/** A form for one withdrawal, pin or the like. */
export function ChangeForm({ draft, change, outcome }: Editing & { outcome: Outcome }) {
  const { names, labels } = useParties(outcome);
  const { run, fault, dismiss } = useAction();
  const blank = { first: '', second: '' };
  const [form, setForm] = useState({
    kind: 'without' as Kind,
    party: 'left' as Party,
    ...blank,
  });
  const { kind, first, second } = form;
  const isPair = kind === 'pin' || kind === 'forbid';
  const parties = (Object.keys(labels) as Party[]).filter(
    (one) =>
      !(kind === 'capacity' && one === 'left') &&
      !(kind === 'list' && one !== 'left' && one !== termsOf(outcome.market).rankers) &&
      !((isPair || kind === 'add') && one !== 'left'),
  );
  const party = parties.includes(form.party) ? form.party : parties[0];
  const edit = (fields: Partial<typeof form>) => setForm((now) => ({ ...now, ...fields }));

  // A list to change begins as it stands.
  useEffect(() => {
    let isCurrent = true;
    const load = async () =>
      (await engine.call('listOf', draft, party, nameIn(names[party], first)))
        .map((tie) => tie.join(' = '))
        .join('\n');
    if (kind === 'list')
      load().then(
        (text) => isCurrent && edit({ second: text }),
        () => {},
      );
    return () => void (isCurrent = false);
  }, [kind, party, first]);

  const made = async (): Promise<LateChange> => {
    const name = nameIn(names[party], first);
    const key = `${party}:${name}`;
    if (kind === 'without') return { without: [key] };
    if (kind === 'capacity') return { newCapacities: { [key]: Number(second) } };
    if (kind === 'list') {
      const list = second
        .split('\n')
        .filter((line) => line.trim())
        .map((line) => line.split(' = ').map((one) => one.trim()));
      return { newLists: { [key]: list } };
    }
    const pair = [name, nameIn(names.right, second)] as const;
    // Before publication, the first pair joins those of a file, and all of them then stand in for it.
    const isInFile = !draft.options.editions && typeof roundOf(draft)[kind] === 'string';
    const earlier = isInFile ? (await engine.call('ruledPairs', draft))[kind as 'pin' | 'forbid'] : [];
    return { [kind]: [...earlier, pair] };
  };
  /** A change that the rules refuse is reported here, and not made. */
  const tryOut = async (next: (latest: Draft) => Draft) => {
    await engine.call('ruledPairs', next(draft));
    change(next);
  };
  const apply = (event: Event) => {
    event.preventDefault();
    run(async () => {
      const late = await made();
      edit(blank);
      await tryOut((latest) => withChange(latest, late));
    });
  };
  const addRows = (input: HTMLInputElement) =>
    run(async () => {
      const [source] = await sourcesOf(input.files);
      input.value = '';
      if (!source) return;
      if (draft.files.some(({ name }) => name === source.name))
        throw new Error(`The round has a file called ${source.name} already. Give this one another name.`);
      const file = { ...source, role: 'late' as const, id: newId() };
      await tryOut((latest) =>
        withChange({ ...latest, files: [...latest.files, file] }, { add: [file.name] }),
      );
    });

  const kinds = Object.fromEntries(
    Object.entries(KINDS).filter(([one]) => one !== 'capacity' || labels.right),
  ) as typeof KINDS;
  return (
    <>
      <form onSubmit={apply}>
        <div class="row">
          <Select
            label="Change"
            value={kind}
            options={kinds}
            onPick={(picked) => (dismiss(), edit({ kind: picked, ...blank }))}
          />
          {parties.length > 1 && (
            <Select
              label="Who"
              value={party}
              options={Object.fromEntries(parties.map((one) => [one, labels[one]])) as typeof labels}
              onPick={(picked) => edit({ party: picked, ...blank })}
            />
          )}
          {kind === 'add' ? (
            <label class="field">
              A file with only their rows, laid out like the others
              <input type="file" onChange={({ currentTarget }) => addRows(currentTarget)} />
            </label>
          ) : (
            <NameField
              label={`${labels[party]} to change`}
              names={names[party]}
              value={first}
              onType={(text) => edit({ first: text })}
            />
          )}
          {isPair && (
            <NameField
              label="With"
              names={names.right}
              value={second}
              onType={(text) => edit({ second: text })}
            />
          )}
          {kind === 'capacity' && (
            <label class="field">
              Seats from now on{' '}
              <input
                type="number"
                min={0}
                required
                value={second}
                onInput={(event) => edit({ second: event.currentTarget.value })}
              />
            </label>
          )}
        </div>
        {kind === 'list' && (
          <label class="field">
            The list, best first: one choice on a line, with “ = ” between equals
            <textarea
              rows={6}
              value={second}
              onInput={(event) => edit({ second: event.currentTarget.value })}
            />
          </label>
        )}
        {kind !== 'add' && <button>Make the change</button>}
      </form>
      {fault}
    </>
  );
}
