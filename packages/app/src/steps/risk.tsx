import { describeBlock, describePlacement, formatCount, formatPercent } from '@rsm/report';
import {
  errorSentence,
  grievancePhrases,
  inOwnWords,
  likeliest,
  riskiest,
  riskSentence,
} from '@rsm/report/internal';
import type { Checked, Outcome } from '@rsm/round';
import { useState } from 'preact/hooks';
import type { Draft } from '../draft.js';
import { engine } from '../engine.js';
import { sourcesOf, Table, useAction } from '../parts.js';

export function Risk({ outcome }: { outcome: Outcome }) {
  const { errorModel, complainers, breakProbability, market, tieBreaking } = outcome;
  if (errorModel.kind === 'none')
    return outcome.whyNoRisk ? <p class="note">{errorSentence(outcome)}</p> : null;
  const harm = complainers
    ? 'it gives someone a new complaint'
    : 'someone misses a place that should have been theirs';
  return (
    <>
      <h2>Risk</h2>
      <p>
        {outcome.likeliestPairs
          ? riskSentence(outcome)
          : `People make slips in their lists. If there is just one, the chance that ${harm} is ${formatPercent(breakProbability.value)}.`}
      </p>
      {market.hasTies && (
        <p class="note">
          {tieBreaking.ties === 'keep'
            ? 'This counts errors in the lists as they were given, with their ties.'
            : 'This counts errors in the lists as the lottery ordered them.'}{' '}
          The other way with ties counts other errors, so the two figures cannot be compared.
        </p>
      )}
      <Risks label="Entries to check again" audit={outcome} />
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
  if (audit.likeliestPairs)
    return (
      <>
        {likeliest(audit).map(({ title, heading, rows }) => (
          <div key={title}>
            <h3>{title}</h3>
            <Table label={title} headings={[heading, 'Chance']} rows={rows} />
          </div>
        ))}
      </>
    );
  const { entries, rest } = riskiest(audit, onlyWorse);
  const rows = [...entries, ...rest].map(({ text, chance }) => [text, formatPercent(chance)]);
  return rows.length > 0 ? (
    <Table label={label} headings={['What could be wrong', 'Chance']} rows={rows} />
  ) : null;
}

export function OutsideMatching({ draft }: { draft: Draft }) {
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
