import { mention, renderAppeal } from '@rsm/report';
import { capitalised, oneOf, reasonFor, termsOf, titledPairs } from '@rsm/report/internal';
import type { Difference, Explained, Outcome, Party } from '@rsm/round';
import { today } from '@rsm/round/internal';
import type { ComponentChildren } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Draft } from '../draft.js';
import { engine } from '../engine.js';
import { NameField, nameIn, Select, Table, useAction } from '../parts.js';
import { saveFile } from '../save-file.js';
import { Moves } from './moves.js';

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
  const [[party, text], setQuery] = useState<[Party, string]>(['left', '']);
  const [answer, setAnswer] = useState<ComponentChildren>();
  useEffect(() => setAnswer(undefined), [outcome.matching]);
  const lookUp = (event: Event) => {
    event.preventDefault();
    setAnswer(undefined);
    run(async () => {
      if (party === 'supervisors')
        return setAnswer(<Supervised outcome={outcome} name={nameIn(names.supervisors, text)} />);
      const found = { ...(await engine.call('explain', draft, text, party)), market: outcome.market };
      setAnswer(
        <>
          <Reasons found={found} />
          {party === 'left' ? (
            <Appeal found={found} />
          ) : (
            <OneMoreSeat {...{ draft, outcome }} name={found.agent} />
          )}
        </>,
      );
    });
  };
  return (
    <>
      <h2>Look anyone up</h2>
      <form class="row" onSubmit={lookUp}>
        {labels.right && (
          <Select
            label="Look among"
            value={party}
            options={labels}
            onPick={(picked) => setQuery([picked, ''])}
          />
        )}
        <NameField
          label="Name to look up"
          names={names[party]}
          value={text}
          onType={(typed) => setQuery([party, typed])}
        />
        <button>Look up</button>
      </form>
      {fault}
      <div id="explanation" aria-live="polite">
        {answer}
      </div>
    </>
  );
}

function Supervised({ outcome, name }: { outcome: Outcome; name: string }) {
  const { projects, filled, seats } = outcome.supervisors!.find((one) => one.name === name)!;
  const heldBy = (project: string) =>
    titledPairs(outcome)
      .filter(([, right]) => right === project)
      .map(([left]) => left);
  return (
    <>
      <p>
        <strong>{name}</strong> has {filled}, {seats === null ? 'and no limit' : `of at most ${seats}`}.
      </p>
      <Table
        label={`Those with ${name}`}
        headings={[oneOf(outcome.market.right), 'Who']}
        rows={projects.map((project) => [project, heldBy(project).join('; ') || 'nobody'])}
      />
    </>
  );
}

function Appeal({ found }: { found: Explained }) {
  return (
    <p>
      <button onClick={() => saveFile(`appeal ${found.agent}.html`, renderAppeal(found, { date: today() }))}>
        Sheet for an appeal
      </button>{' '}
      <span class="note">A page to print. It shows no other applicant.</span>
    </p>
  );
}

function OneMoreSeat({ draft, outcome, name }: { draft: Draft; outcome: Outcome; name: string }) {
  const { run, fault, isRunning } = useAction();
  const [difference, setDifference] = useState<Difference>();
  const seats = outcome.fill.find((place) => place.name === name)?.seats;
  if (typeof seats !== 'number') return null;
  return (
    <>
      <p>
        <button
          disabled={isRunning}
          onClick={() =>
            run(async () => setDifference(await engine.call('withSeats', draft, name, seats + 1)))
          }
        >
          Who would gain from one more seat?
        </button>{' '}
        <span class="note">This only tries it, with as few moves as can be.</span>
      </p>
      {fault}
      {difference && <Moves difference={difference} who={oneOf(outcome.market.left)} />}
    </>
  );
}

function Reasons({ found }: { found: Explained }) {
  const { market, side, agent, partners, betterChoices, offList = [] } = found;
  const other = (name: string) => mention(market, side === 'left' ? 'right' : 'left', name);
  // One who scores everyone has a great many choices who never applied.
  const shown = betterChoices.filter(({ reason }) => side === 'left' || reason !== 'not-listed');
  const held = partners
    .map(({ name, choice }) =>
      side === 'right'
        ? other(name)
        : `${other(name)} (${offList.includes(name) ? 'not on their list' : `choice ${choice}`})`,
    )
    .join(', ');
  return (
    <>
      <p>
        <strong>{capitalised(mention(market, side, agent))}</strong>{' '}
        {side === 'left' ? (held ? `is placed with ${held}.` : 'is not placed.') : `has ${held || 'nobody'}.`}
      </p>
      {shown.length > 0 && (
        <Table
          label="Why not a better choice"
          headings={side === 'left' ? ['Choice', 'Why not'] : ['Why not someone else']}
          rows={shown.map((refusal) => [
            ...(side === 'left' ? [String(refusal.choice)] : []),
            `${capitalised(other(refusal.name))} ${reasonFor(refusal, found)}`,
          ])}
        />
      )}
    </>
  );
}
