import { termsOf } from '@rsm/report/internal';
import type { Outcome } from '@rsm/round';
import type { Draft } from '../draft.js';
import { engine } from '../engine.js';
import { useAction } from '../parts.js';
import { saveFile } from '../save-file.js';
import type { Download } from '../worker/session.js';

const FILES: Record<Download, [label: string, file: string, about: string]> = {
  workbook: ['Workbook', 'round.xlsx', 'The matching, the rosters and the letters in one.'],
  report: ['Report', 'report.html', 'For a committee. It opens offline, and prints.'],
  matching: [
    'Matching',
    'matching.csv',
    'The pairs, and who is not placed. “Choice” counts equal choices as one. “Rank” is the place in the list once equal choices have been put in an order.',
  ],
  rosters: ['Rosters', 'rosters.csv', 'People, empty seats and waiting lists, place by place.'],
  letters: [
    'Letters',
    'letters.csv',
    'A row each for a mail merge, with the columns that you copy to the outputs.',
  ],
  changed: [
    'Letters to those who moved',
    'letters-changed.csv',
    'Only for those whose place differs from the published one.',
  ],
  round: [
    'Save the round',
    'round.json',
    'Your files, rules and changes. Drop it here again, or give it to the command line.',
  ],
};

export function Downloads({ draft, outcome, isBusy }: { draft: Draft; outcome: Outcome; isBusy: boolean }) {
  const { run, fault, isRunning } = useAction();
  const save = (what: Download) =>
    run(async () => saveFile(FILES[what][1], await engine.call('download', draft, what)));
  const applies: Partial<Record<Download, boolean>> = {
    rosters: termsOf(outcome.market).can.includes('rosters'),
    changed: Boolean(outcome.sincePublication?.changes.length),
  };
  const offered = (Object.keys(FILES) as Download[]).filter((what) => applies[what] ?? true);
  return (
    <>
      <ul class="downloads">
        {offered.map((what) => (
          <li key={what}>
            <button disabled={isBusy} onClick={() => save(what)}>
              {FILES[what][0]}
            </button>{' '}
            <span class="note">{FILES[what][2]}</span>
          </li>
        ))}
      </ul>
      <p role="status">{isRunning && 'Preparing the file…'}</p>
      {fault}
    </>
  );
}
