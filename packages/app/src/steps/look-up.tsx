import { mention } from '@rsm/report';
import { capitalised, oneOf, reasonFor, termsOf } from '@rsm/report/internal';
import type { Explained, Outcome, Party } from '@rsm/round';
import type { SideName } from '@rsm/round/internal';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Draft } from '../draft.js';
import { engine } from '../engine.js';
import { NameField, Select, Table, useAction } from '../parts.js';

/** Everyone's names by party, and what to call one of each party that the market has. */
export function useParties({ market, matching, unmatched, fill, supervisors }: Outcome) {
  return useMemo(() => {
    const { parties, partners } = termsOf(market);
    const paired = matching.flatMap((pair) => pair.slice(0, partners === 'left' ? 2 : 1));
    const sides = { left: [...new Set([...paired, ...unmatched.left])], right: fill.map(({ name }) => name) };
    const names = {
      left: sides.left,
      right: sides[partners],
      supervisors: supervisors?.map(({ name }) => name) ?? [],
    };
    const labels = Object.fromEntries(parties.map((party) => [party, oneOf(market[party]!)]));
    return { names, labels: labels as Record<Party, string> };
  }, [matching]);
}

export function LookUp({ draft, outcome }: { draft: Draft; outcome: Outcome }) {
  const { names, labels } = useParties(outcome);
  const { run, fault } = useAction();
  const [[side, text], setQuery] = useState<[SideName, string]>(['left', '']);
  const [found, setFound] = useState<Explained>();
  useEffect(() => setFound(undefined), [outcome.matching]);
  const lookUp = (event: Event) => {
    event.preventDefault();
    setFound(undefined);
    run(async () =>
      setFound({ ...(await engine.call('explain', draft, text, side)), market: outcome.market }),
    );
  };
  return (
    <>
      <h3>Look anyone up</h3>
      <form class="row" onSubmit={lookUp}>
        {labels.right && (
          <Select
            label="Look among"
            value={side}
            options={{ left: labels.left, right: labels.right }}
            onPick={(picked) => setQuery([picked, ''])}
          />
        )}
        <NameField
          label="Name to look up"
          names={names[side]}
          value={text}
          onType={(typed) => setQuery([side, typed])}
        />
        <button>Look up</button>
      </form>
      {fault}
      <div id="explanation" aria-live="polite">
        {found && <Reasons found={found} />}
      </div>
    </>
  );
}

function Reasons({ found }: { found: Explained }) {
  const { market, side, agent, partners, betterChoices } = found;
  const other = (name: string) => mention(market, side === 'left' ? 'right' : 'left', name);
  // One who scores everyone has a great many choices who never applied.
  const shown = betterChoices.filter(({ reason }) => side === 'left' || reason !== 'not-listed');
  const held = partners.map(({ name, choice }) => `${other(name)} (choice ${choice})`).join(', ');
  return (
    <>
      <p>
        <strong>{capitalised(mention(market, side, agent))}</strong>{' '}
        {held ? `is placed with ${held}.` : 'is not placed with anyone.'}
      </p>
      {shown.length > 0 && (
        <Table
          label="Why not a better choice"
          headings={['Choice', 'Why not']}
          rows={shown.map((refusal) => [
            String(refusal.choice),
            `${capitalised(other(refusal.name))} ${reasonFor(refusal, found)}`,
          ])}
        />
      )}
    </>
  );
}
