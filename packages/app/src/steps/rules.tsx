import { formatCount } from '@rsm/report';
import { termsOf } from '@rsm/report/internal';
import type { Outcome, Round } from '@rsm/round';
import type { TablePlan } from '@rsm/round/internal';
import { exceptions } from '../changes.js';
import { afresh } from '../draft.js';
import { type Editing, NumberField, Select, setter } from '../parts.js';
import { ChangeForm } from './change-form.js';
import { ColumnRules } from './column-rules.js';
import { InForce } from './in-force.js';
import { Limits } from './limits.js';

const ERRORS = {
  swaps: 'Two neighbours change places',
  upward: 'One entry belongs higher',
  downward: 'One entry belongs lower',
  shifts: 'One entry belongs anywhere else',
  noise: 'Any comparison, in every list at once',
  ties: 'Equal choices hide an order',
  none: 'Nothing: the lists are right',
};
const GOALS = {
  'placed,ranks,robust': 'Most placed, then best choices',
  'ranks,placed,robust': 'Best choices',
  'placed,robust,ranks': 'Most placed, then least risk',
  'robust,placed,ranks': 'Least risk',
  'placed,worst,ranks': 'Most placed, then the best worst choice',
};
const PREFERENCES = {
  left: 'Best for the applicants',
  right: 'Best for those who take them',
  egalitarian: 'Best for both together',
  regret: 'Best for the worst off',
  equal: 'Most even between the sides',
  'fault-tolerant': 'Easiest to repair',
};

export function Rules({
  draft,
  change,
  outcome,
  tables,
}: Editing & { outcome?: Outcome; tables: readonly TablePlan[] }) {
  const { ties, errors = 'swaps', goals, prefer = 'left', seed = 0, effort } = draft.options;
  const set = setter(change);
  const isKept = ties === 'keep';
  const wasKept = outcome?.tieBreaking.ties === 'keep';
  const [lottery, kept] = wasKept ? [outcome.baselines.lottery, outcome] : [outcome, outcome?.keepingTies];
  const can = (feature: string) => outcome !== undefined && termsOf(outcome.market).can.includes(feature);
  return (
    <>
      {draft.options.near !== undefined && !draft.options.editions && (
        <div class="question">
          <p>
            The outcome stays as near as it can to an earlier one. That comes before anything that you pick
            here.
          </p>
          <button onClick={() => change(afresh)}>Solve afresh</button>
        </div>
      )}
      {(isKept || (outcome?.market.hasTies && can('keepTies'))) && (
        <fieldset class="ways">
          <legend>
            There are ties: people whom a place does not rank apart, or equal choices. What should be done
            with them?
          </legend>
          <Way
            title="Draw a lottery"
            figures={lottery}
            isPicked={!isKept}
            onPick={() => set({ ties: undefined, goals: undefined, effort: undefined, stability: undefined })}
            cost="Equals have equal chances. It may place fewer than keeping the ties would."
          />
          <Way
            title="Keep the ties"
            figures={kept}
            isPicked={isKept}
            onPick={() => set({ ties: 'keep', prefer: undefined })}
            note={
              wasKept
                ? undefined
                : 'From a quick pass. The full search may do better, and takes up to two minutes.'
            }
            cost="A short list can then help an applicant, and equals no longer have equal chances."
          />
        </fieldset>
      )}
      <div class="row">
        {isKept && (
          <Select<string>
            label="Aim for"
            value={goals?.join() ?? 'placed,ranks,robust'}
            options={{
              ...(goals && { [goals.join()]: goals.join(', ').replace('unmoved', 'Fewest moved') }),
              ...GOALS,
            }}
            onPick={(picked) => set({ goals: picked.split(',') as Round['goals'] })}
          />
        )}
      </div>
      <ColumnRules {...{ change, tables }} />
      <Limits {...{ draft, change, tables }} />
      <h2>Exceptions</h2>
      {draft.options.editions ? (
        <p class="note">Now that the round is published, make these in step 5.</p>
      ) : (
        outcome && <ChangeForm {...{ draft, change, outcome }} />
      )}
      {outcome && <InForce changes={exceptions(draft)} change={change} />}
      <details id="advanced">
        <summary>Advanced</summary>
        <div class="row">
          {isKept && (
            <Select<string>
              label="Search"
              value={String(effort ?? 1)}
              options={{
                [effort ?? 1]: effort === 0 ? 'Not at all' : `Effort ${effort}`,
                0.1: 'Briefly',
                1: 'As usual',
                5: 'Five times as long',
              }}
              onPick={(picked) => set({ effort: Number(picked) })}
            />
          )}
          {!isKept && (can('prefer') || prefer !== 'left') && (
            <Select
              label="Among equally safe matchings"
              value={prefer}
              options={PREFERENCES}
              onPick={(picked) => set({ prefer: picked })}
            />
          )}
          <Select
            label="What may be wrong in a list"
            value={errors}
            options={ERRORS}
            onPick={(picked) => set({ errors: picked, rate: undefined })}
          />
          {errors === 'noise' && (
            <NumberField
              label="How often neighbours are the wrong way round"
              step="any"
              value={Number(draft.options.rate ?? 0.05)}
              onPick={(rate) => set({ rate })}
            />
          )}
          <NumberField label="Seed of the lottery" value={seed} onPick={(picked) => set({ seed: picked })} />
        </div>
      </details>
    </>
  );
}

interface WayProps {
  title: string;
  cost: string;
  note?: string;
  figures?: { placed: number; choices: number[] };
  isPicked: boolean;
  onPick: () => void;
}

function Way({ title, cost, note, figures, isPicked, onPick }: WayProps) {
  return (
    <div class={isPicked ? 'way picked' : 'way'}>
      <label>
        <input type="radio" name="ties" checked={isPicked} onChange={onPick} /> <strong>{title}</strong>
      </label>
      {figures && (
        <p>
          <b>{formatCount(figures.placed)}</b> placed, <b>{formatCount(figures.choices[0] ?? 0)}</b> at a
          first choice
        </p>
      )}
      {figures && note && <p class="note">{note}</p>}
      <p class="note">{cost}</p>
    </div>
  );
}
