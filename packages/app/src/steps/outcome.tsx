import { describeBlock, describePlacement, formatCount, formatPercent } from '@rsm/report';
import {
  capitalised,
  choiceSentence,
  gainMessages,
  grievancePhrases,
  inOwnWords,
  inWords,
  oneOf,
  preferenceSentences,
  riskiest,
  ruleSentences,
  seatSentence,
  UNPLACED_BECAUSE,
} from '@rsm/report/internal';
import type { Absence, Checked, Outcome } from '@rsm/round';
import { useMemo, useState } from 'preact/hooks';
import { type Draft, withOptions } from '../draft.js';
import { engine } from '../engine.js';
import { type Editing, sourcesOf, Table, useAction } from '../parts.js';
import { LookUp } from './look-up.js';

/** The kinds of warning that belong here, and not beside the files. */
const ABOUT_THE_OUTCOME = [
  'one-sided',
  'no-lists',
  'unlisted-pin',
  'below-minimum',
  'placed-at-zero',
  'cut-short',
  'no-shared-choice',
];

export function OutcomeView({ draft, outcome }: { draft: Draft; outcome: Outcome }) {
  const { market, choices, unplaced, fill, supervisors, errorModel, breakProbability } = outcome;
  const fullness = (all: Outcome['fill']) =>
    all
      .map(({ name, seats, filled }) => [name, filled, seats ?? 'no limit', (seats ?? filled) - filled])
      .sort((a, b) => +b[3] - +a[3]);
  const rows = useMemo(
    () => ({
      fill: fullness(fill),
      unplaced: unplaced.map(({ name, reason }) => [name, capitalised(UNPLACED_BECAUSE[reason])]),
    }),
    [fill],
  );
  const later = choices.slice(5).reduce((sum, count) => sum + count, 0);
  const bars = [
    ...choices.slice(0, 5).map((count, i) => [`Choice ${i + 1}`, count] as const),
    ...(later ? [['Later', later] as const] : []),
    ['Not placed', unplaced.length] as const,
  ];
  const longest = Math.max(1, ...bars.map(([, count]) => count));
  const sentences = [
    ...ruleSentences(outcome),
    ...(outcome.tieBreaking.ties === 'keep' ? gainMessages(outcome).map(inWords) : []),
    ...preferenceSentences(outcome),
  ];
  return (
    <>
      <div class="finding">
        <p class="lead">{describePlacement(outcome)}</p>
        <p>
          {choiceSentence(outcome)} {seatSentence(outcome)}
        </p>
        {sentences.map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
      </div>
      {outcome.messages
        .filter(({ kind }) => ABOUT_THE_OUTCOME.includes(kind))
        .map(inWords)
        .map((text) => (
          <p class="warning" key={text}>
            {text}
          </p>
        ))}
      <div class="bars">
        {bars.flatMap(([label, count]) => [
          <span>{label}</span>,
          <div
            class={label === 'Not placed' ? 'bar' : 'bar strong'}
            style={{ width: `${(100 * count) / longest}%` }}
          />,
          <span>{formatCount(count)}</span>,
        ])}
      </div>
      <LookUp {...{ draft, outcome }} />
      {unplaced.length > 0 && (
        <>
          <h3>Who is not placed</h3>
          <Table label="Who is not placed" headings={[oneOf(market.left), 'Why']} rows={rows.unplaced} />
        </>
      )}
      {fill.length > 0 && (
        <>
          <h3>How full the {market.right.label} are</h3>
          <Table
            label="How full they are"
            headings={[oneOf(market.right), 'Placed', 'Seats', 'Empty']}
            rows={rows.fill}
          />
        </>
      )}
      {supervisors && (
        <>
          <h3>The supervisors</h3>
          <Table
            label="The supervisors"
            headings={['Supervisor', 'Placed', 'Limit', 'Room']}
            rows={fullness(supervisors)}
          />
        </>
      )}
      {errorModel.kind !== 'none' && (
        <>
          <h3>Risk</h3>
          <p>
            If the lists hold one error, the chance that{' '}
            {outcome.complainers
              ? 'it gives someone a new complaint'
              : 'two would both rather be together than where they are'}{' '}
            is {formatPercent(breakProbability.value)}.
          </p>
          <Risks label="Entries to check again" audit={outcome} />
        </>
      )}
      <Check draft={draft} />
    </>
  );
}

function Risks({
  label,
  audit,
  onlyWorse = true,
}: {
  label: string;
  audit: Parameters<typeof riskiest>[0];
  onlyWorse?: boolean;
}) {
  const { entries, rest } = riskiest(audit, onlyWorse);
  const rows = [...entries, ...rest].map(({ text, chance }) => [text, formatPercent(chance)]);
  return rows.length > 0 ? (
    <Table label={label} headings={['What could be wrong', 'Chance']} rows={rows} />
  ) : null;
}

function Check({ draft }: { draft: Draft }) {
  const { run, fault, isRunning } = useAction();
  const [checked, setChecked] = useState<{ draft: Draft; verdict: Checked }>();
  const verdict = checked?.draft === draft ? checked.verdict : undefined;
  const check = (input: HTMLInputElement) =>
    run(async () => {
      setChecked(undefined);
      const [file] = await sourcesOf(input.files);
      input.value = '';
      if (file) setChecked({ draft, verdict: inOwnWords(await engine.call('check', draft, file)) });
    });
  return (
    <details>
      <summary>Check a matching from elsewhere</summary>
      <label class="field">
        A file of its pairs <input type="file" onChange={({ currentTarget }) => check(currentTarget)} />
      </label>
      {fault}
      <p role="status">
        {isRunning && 'Checking…'}
        {verdict &&
          `${verdict.stable ? 'It is stable.' : `It is not stable: ${formatCount(verdict.blockingPairs.length)} of the pairs kept apart would both rather be together.`} ${describePlacement(verdict)}`}
      </p>
      {verdict?.stable && <Risks label="Its entries to check again" audit={verdict} onlyWorse={false} />}
      {verdict?.stable === false && (
        <ul>
          {[
            ...verdict.reasons.map((reason) => describeBlock(verdict.market, reason)),
            ...grievancePhrases(verdict).slice(0, 10),
          ].map((text, i) => (
            <li key={i}>{text}</li>
          ))}
        </ul>
      )}
    </details>
  );
}

/** Why there is no matching of the kind asked for, and the way on. */
export function Absent({
  absence: { leftOut },
  why,
  draft,
  change,
}: Editing & { absence: Absence; why: string }) {
  // With an empty list they stay in the round, so they count as unplaced and get a letter.
  const emptied = Object.fromEntries((leftOut ?? []).map((name) => [`left:${name}`, []]));
  const leaveOut = () => change(withOptions(draft, { newLists: { ...draft.options.newLists, ...emptied } }));
  return (
    <div class="question" role="alert">
      <p class="lines">{why}</p>
      {leftOut && <button onClick={leaveOut}>Pair the others</button>}
    </div>
  );
}
