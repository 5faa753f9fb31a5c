import { folded, oneOf, termsOf, titledPairs } from '@rsm/report/internal';
import type { Outcome } from '@rsm/round';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Draft } from '../draft.js';
import { engine, type Result } from '../engine.js';
import { Table, useAction } from '../parts.js';

export function WhoGotWhat({ outcome }: { outcome: Outcome }) {
  const { market, matching, pairChoices, unmatched, supervisors, offList = [] } = outcome;
  const [wanted, setWanted] = useState('');
  const isOneGroup = termsOf(market).partners === 'left';
  const all = useMemo(() => {
    const off = new Set(offList.map((pair) => JSON.stringify(pair)));
    const ownerOf = new Map(
      supervisors?.flatMap(({ name, projects }) => projects.map((project) => [project, name])),
    );
    const row = (name: string, partner: string, choice: string) => [
      name,
      partner,
      choice,
      ...(supervisors ? [ownerOf.get(partner) ?? ''] : []),
    ];
    const rows = titledPairs(outcome).flatMap(([left, right], i) => [
      row(
        left,
        right,
        off.has(JSON.stringify(matching[i])) ? 'not on their list' : String(pairChoices[i][0]),
      ),
      ...(isOneGroup ? [row(right, left, String(pairChoices[i][1]))] : []),
    ]);
    return [...rows, ...unmatched.left.map((name) => row(name, 'Not placed', ''))].map((cells) => ({
      cells,
      text: folded(cells.toSpliced(2, 1).join(' ')),
    }));
  }, [matching]);
  const query = folded(wanted);
  const rows = all.filter(({ text }) => text.includes(query)).map(({ cells }) => cells);
  return (
    <div id="who-got-what">
      <div class="row">
        <h2>Who got what</h2>
        <input
          type="search"
          aria-label="Search who got what"
          placeholder="Search for a name"
          value={wanted}
          onInput={(event) => setWanted(event.currentTarget.value)}
        />
      </div>
      <Table
        label="Who got what"
        headings={[
          oneOf(market.left),
          isOneGroup ? 'Partner' : oneOf(market.right),
          'Their choice',
          ...(supervisors ? ['Supervisor'] : []),
        ]}
        rows={rows}
      />
      {rows.length === 0 && <p class="note">No row holds that.</p>}
    </div>
  );
}

/** Each place's seats against the wish for them, the most sought after first. */
export function Demand({ draft, outcome: { market, fill } }: { draft: Draft; outcome: Outcome }) {
  const { run, fault } = useAction();
  const [found, setFound] = useState<{ fill: Outcome['fill']; demand: Result<'demand'> }>();
  useEffect(
    () => void run(async () => setFound({ fill, demand: await engine.call('demand', draft) })),
    [fill],
  );
  const rows = useMemo(
    () =>
      (found?.fill ?? [])
        .map((place) => ({ ...place, ...found!.demand.get(place.name)! }))
        .sort((a, b) => b.waiting - a.waiting || b.firsts - a.firsts)
        .map(({ name, seats, filled, firsts, waiting, next }) => [
          name,
          seats ?? 'no limit',
          firsts,
          filled,
          waiting,
          next ?? '',
        ]),
    [found],
  );
  return (
    <div id="demand">
      <h2>Demand and seats</h2>
      <Table
        label="Demand and seats"
        headings={[
          oneOf(market.right),
          'Seats',
          'Put it first',
          'Placed',
          'Would rather be here',
          'First in line',
        ]}
        rows={rows}
      />
      {fault}
      <p class="note">
        A limit, a team or a supervisor may pass a seat to someone who is not first in line. Look a place up
        to see who would gain from one more seat.
      </p>
    </div>
  );
}
