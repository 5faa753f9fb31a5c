import { useEffect, useState } from 'preact/hooks';

export const STEPS = {
  files: { tab: 'Files', title: 'Add your files' },
  check: { tab: 'Check', title: 'Check how they were read' },
  rules: { tab: 'Rules', title: 'Set the rules' },
  outcome: { tab: 'Outcome', title: 'See who gets what' },
  publish: { tab: 'Publish', title: 'Publish, and keep it up to date' },
};
export type Step = keyof typeof STEPS;

const ORDER = Object.keys(STEPS) as Step[];

/** The step in the page's address, so that the browser's Back button and a reload keep to it. */
export function useStep(): Step {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => {
      setHash(location.hash);
      document.querySelector('h1')?.focus({ preventScroll: true });
      scrollTo(0, 0);
    };
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return ORDER.find((step) => hash === `#${step}`) ?? 'files';
}

export function goTo(step: Step): void {
  location.hash = step;
}

export function Tabs({ step }: { step: Step }) {
  return (
    <nav class="tabs" aria-label="Steps">
      {ORDER.map((one, i) => (
        <a key={one} href={`#${one}`} aria-current={one === step ? 'step' : undefined}>
          <span class="step">{i + 1}</span> {STEPS[one].tab}
        </a>
      ))}
    </nav>
  );
}

export function BackAndNext({ step }: { step: Step }) {
  const at = ORDER.indexOf(step);
  const [back, next] = [ORDER[at - 1], ORDER[at + 1]];
  return (
    <nav class="onward" aria-label="Back and next">
      {back && <a href={`#${back}`}>Back</a>}
      {next && (
        <a class="main" href={`#${next}`}>
          Next: {STEPS[next].tab}
        </a>
      )}
    </nav>
  );
}
