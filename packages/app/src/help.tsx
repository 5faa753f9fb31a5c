import type { Step } from './navigation.js';

const HELP: Record<Step, string[]> = {
  files: [
    'rsm places people by their choices, so that nobody misses a place that has room for them or that took someone whom it ranks lower.',
    'A form’s export is enough to begin with. Add a second file if the places differ in their seats, or rank the people.',
    'Your files are read on this device, and nothing is uploaded. This browser keeps them until you start again.',
  ],
  check: [
    'Compare the first few people with your own file. If something is off, give its column another role.',
    'Until each question has an answer, no outcome is shown.',
  ],
  rules: [
    'You can go on without changing anything here. Where a place cannot tell two people apart, a lottery then decides.',
    'A team stays together. A limit counts people by one of your columns, such as at most two from each class.',
  ],
  outcome: [
    'Look someone up to see why they missed a better choice, and to get a sheet for their appeal.',
    'The outcome follows your files and rules until you publish it.',
  ],
  publish: [
    'Publishing sends nothing to anyone. It fixes the outcome, so that a late change moves as few people as it can.',
    'Taking every change back gives the published outcome again. Save the round to keep it beyond this browser.',
  ],
};

export function Help({ step }: { step: Step }) {
  return (
    <details class="help" key={step}>
      <summary>Help with this step</summary>
      {HELP[step].map((text) => (
        <p key={text}>{text}</p>
      ))}
    </details>
  );
}
