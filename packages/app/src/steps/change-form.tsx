import { changeRows, changeSentence, termsOf } from '@rsm/report/internal';
import type { Outcome, Party } from '@rsm/round';
import type { Difference } from '@rsm/round/internal';
import { useEffect, useState } from 'preact/hooks';
import { changed, type Options, roundOf } from '../draft.js';
import { engine } from '../engine.js';
import { type Editing, NameField, nameIn, Select, Table, Toggle, useAction } from '../parts.js';
import { InForce } from './in-force.js';
import { useParties } from './look-up.js';

const KINDS = {
  without: 'Withdraw someone',
  pin: 'Pin a pair',
  forbid: 'Forbid a pair',
  capacity: 'Change a capacity',
  list: 'Change a list',
};
type Kind = keyof typeof KINDS;

interface Props extends Editing {
  outcome: Outcome;
  difference?: Difference;
  isBusy: boolean;
}

export function Changes({ draft, change, outcome, difference, isBusy }: Props) {
  const { names, labels } = useParties(outcome);
  const { run, fault, dismiss } = useAction();
  const blank = { first: '', second: '' };
  const [form, setForm] = useState({
    kind: 'without' as Kind,
    party: 'left' as Party,
    isNear: true,
    ...blank,
  });
  const { kind, first, second, isNear } = form;
  const isPair = kind === 'pin' || kind === 'forbid';
  const parties = (Object.keys(labels) as Party[]).filter(
    (one) =>
      !(kind === 'capacity' && one === 'left') &&
      !(kind === 'list' && one !== 'left' && one !== termsOf(outcome.market).rankers) &&
      !(isPair && one !== 'left'),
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

  const made = async (): Promise<Options> => {
    const { without = [], newCapacities, newLists } = draft.options;
    const name = nameIn(names[party], first);
    const key = `${party}:${name}`;
    if (kind === 'without') return { without: [...without, key] };
    if (kind === 'capacity') return { newCapacities: { ...newCapacities, [key]: Number(second) } };
    if (kind === 'list') {
      const list = second
        .split('\n')
        .filter((line) => line.trim())
        .map((line) => line.split(' = ').map((one) => one.trim()));
      return { newLists: { ...newLists, [key]: list } };
    }
    const pair = [name, nameIn(names.right, second)] as const;
    // The first late pair joins those of a file, and all of them then stand in for it.
    const given = roundOf(draft)[kind] ?? [];
    const pairs = typeof given === 'string' ? (await engine.call('ruledPairs', draft))[kind] : given;
    return { [kind]: [...pairs.filter((other) => other.some((one, i) => one !== pair[i])), pair] };
  };
  const apply = (event: Event) => {
    event.preventDefault();
    run(async () => {
      const next = changed(draft, await made(), outcome, isNear);
      // A change that the rules refuse is reported here, and not made.
      await engine.call('ruledPairs', next);
      change(next);
      edit(blank);
    });
  };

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
          <NameField
            label={`${labels[party]} to change`}
            names={names[party]}
            value={first}
            onType={(text) => edit({ first: text })}
          />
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
              New capacity{' '}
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
        <Toggle
          label="Move as few as possible from the last result"
          isOn={isNear}
          onPick={(isOn) => edit({ isNear: isOn })}
        />
        <button class="main" disabled={isBusy}>
          Solve again
        </button>
      </form>
      {fault}
      <InForce {...{ draft, change, outcome, isNear, isBusy }} />
      <div id="difference" aria-live="polite">
        {difference && !isBusy && (
          <>
            <h3>Who moved</h3>
            <p>{changeSentence(difference)}</p>
            {difference.changes.length > 0 && (
              <Table
                label="Who moved"
                headings={[labels.left, 'Before', 'After', 'Change']}
                rows={changeRows(difference)}
              />
            )}
          </>
        )}
      </div>
    </>
  );
}
