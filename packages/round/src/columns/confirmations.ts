// What each rule from columns came to in a matching. Every count is taken from the pairs, and none from the rewriting.
import type { ColumnRules } from '@rsm/columns/internal';
import { type Matching, SIDES } from '@rsm/matching';
import { hasSeveralSeats, quote, toDo } from '@rsm/matching/internal';
import { fold } from '@rsm/io/internal-values';
import type { Inputs } from '../inputs.js';
import { type Pair, partnersByName } from '../pairs.js';
import type { Rules } from '../rules/rules.js';
import type { ColumnFacts } from './facts.js';

export function confirmations(matching: Matching<string>, rules: Rules, inputs: Inputs): ColumnFacts {
  const { columns, read } = rules;
  const isHere = (name: string) => matching.market.left.indexOf(name) >= 0;
  const named = (pairs: readonly (readonly number[])[]) =>
    pairs.map((pair) => pair.map((l) => read.left.names[l]) as Pair).filter((pair) => pair.every(isHere));
  const partners = partnersByName((read.left.friends ?? read.left.apart) ? matching.pairs() : []);
  const partnersOf = (name: string) => partners.get(name) ?? [];
  const meet = ([one, other]: Pair, placeOf = (title: string) => title) =>
    partnersOf(one).some((title) => partnersOf(other).map(placeOf).includes(placeOf(title)));
  const facts = { unanswered: unanswered(rules), incomplete: incomplete(matching, rules, inputs) };
  if (!columns) return facts;
  warnOfNeedlessClosure(matching, rules, inputs);

  const { mutual, parted, unreturned } = columns.friendships;
  const [friends, apart] = [named(mutual), named(columns.apart)];
  const meetingPoint =
    apart.length > 0 && areTimes(columns) ? undefined : (title: string) => rules.placeOf(title);
  const broken = apart.filter((pair) => meet(pair, meetingPoint));
  const atOnePlace = broken.filter((pair) => !meet(pair));
  if (atOnePlace.length > 0)
    inputs.warn(
      'same-place',
      `${atOnePlace[0].map(quote).join(' and ')} are at one place, though in different sections. The rule that keeps them apart holds only within a section.${atOnePlace.length > 1 ? ` (${atOnePlace.length - 1} more like it.)` : ''}`,
      {
        values: atOnePlace.flat(),
        remedies: [toDo('Keep one of them from that place', { needs: { forbid: 'FILE' } })],
      },
    );
  return {
    ...facts,
    friends: read.left.friends && {
      pairs: friends.length,
      together: friends.filter((pair) => meet(pair)).length,
      parted: named(parted.map(({ pair }) => pair)),
      unreturned: named(unreturned),
    },
    apart: read.left.apart && { pairs: apart.length, kept: apart.length - broken.length },
    allowed: columns.tests.length > 0 ? allowed(matching, rules, columns) : undefined,
  };
}

/** A section may close while its neighbour turns people away, though sharing them out would run both. Only the full search sees that. */
function warnOfNeedlessClosure(matching: Matching<string>, { columns, data }: Rules, inputs: Inputs): void {
  const { round, edition } = inputs;
  const { sections } = columns!;
  const isExact =
    round.ties === 'keep' &&
    (round.minimums ?? ((data.limits ?? data.left.teams) ? 'choose' : 'close')) !== 'close';
  if (isExact || edition || sections.isOrdered || !sections.hasSeveral || !data.right.minimums) return;
  const { right } = matching.market;
  const filled = matching.partnerCounts('right');
  const stateOf = (r: number) => {
    const here = right.indexOf(sections.titles[r]);
    if (here >= 0 && filled[here] === 0 && data.right.minimums![r] > 0) return 'closed';
    return here >= 0 && filled[here] > 0 && filled[here] === right.capacities[here] ? 'full' : 'other';
  };
  const place = sections.ofPlace.findIndex((own) =>
    ['closed', 'full'].every((state) => own.some((r) => stateOf(r) === state)),
  );
  if (place < 0) return;
  inputs.warn(
    'keep-ties',
    `One section of ${quote(sections.places[place])} is full, and another does not run. Shared out differently, people might fill both.`,
    {
      remedies: [toDo('Search for that', { change: { ties: 'keep', minimums: 'choose' } })],
    },
  );
}

/** Whether a limit gives each left agent at most one section of each name. Those are then times, and two at different times do not meet. */
function areTimes({ read, data, sections }: ColumnRules): boolean {
  const counted =
    read.limits?.flatMap(({ side, agent, column, value, most }) =>
      side === 'left' && most === 1 && (agent ?? value) === undefined ? column : [],
    ) ?? [];
  return (
    hasSeveralSeats(read.left) &&
    (data.right.attributes ?? []).some(
      ({ heading, values }) =>
        counted.includes(heading) &&
        sections.names.every(
          (name, r) => name === null || values[r].some((value) => fold(value) === fold(name)),
        ),
    )
  );
}

/** Where seats stand for periods, or were given to all alike, one that stays empty is a gap that someone must fill. */
function incomplete(
  matching: Matching<string>,
  { read }: Rules,
  { round }: Inputs,
): ColumnFacts['incomplete'] {
  const { left } = matching.market;
  if ((round.leftSeats === undefined && !read.right.sections) || left.capacities.every((seats) => seats <= 1))
    return undefined;
  return Array.from(matching.partnerCounts('left'), (held, l) => ({
    name: left.nameOf(l),
    held,
    seats: left.capacities[l],
  })).filter(({ held, seats }) => held > 0 && held < seats);
}

/** Whoever has withdrawn, or has given a list since, is no longer waited for. */
function unanswered({ read, whole, relisted, columns }: Rules): string[] | undefined {
  if (!read.left.unanswered && !read.right.unanswered) return undefined;
  return SIDES.flatMap((side) => {
    const { names, unanswered: agents = [] } = read[side];
    const titlesOf = (name: string) => (side === 'right' && columns?.sections.titlesOf(name)) || [name];
    return agents
      .map((agent) => names[agent])
      .filter((name) => titlesOf(name).some((title) => whole[side].indexOf(title) >= 0))
      .filter((name) => side === 'right' || !relisted.has(name));
  });
}

function allowed(matching: Matching<string>, rules: Rules, columns: ColumnRules): ColumnFacts['allowed'] {
  const { lists, whole, pins } = rules;
  const { tests, sections, makesLists } = columns;
  const firstFailed = (l: number, r: number) => tests.findIndex(({ value }) => !value(l, r));
  const counts = tests.map(({ formula }) => ({ formula: formula.text, ruledOut: 0, exceptions: 0 }));
  for (const [l, r] of pins.length > 0 ? matching.pairs() : []) {
    const failed = firstFailed(lists.indexOf('left', l), lists.indexOf('right', r));
    if (failed >= 0) counts[failed].exceptions++;
  }
  // A choice is a place. It is ruled out if all of its sections are, and counts for the formula that the first of them fails.
  const { names, preferences } = lists.data.left;
  for (let l = 0; l < names.length && !makesLists; l++) {
    if (whole.left.size < names.length && whole.left.indexOf(names[l]) < 0) continue;
    for (let entry = preferences.start[l]; entry < preferences.start[l + 1]; entry++) {
      const r = preferences.entries[entry];
      const own = sections.ofPlace[sections.placeOf[r]];
      const failed = r === own[0] ? firstFailed(l, r) : -1;
      if (failed >= 0 && own.every((other) => other === r || !columns.allows(l, other)))
        counts[failed].ruledOut++;
    }
  }
  return counts;
}
