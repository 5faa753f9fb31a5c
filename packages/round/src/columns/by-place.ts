// A solver knows only sections. These functions put its answers in terms of places, where the user speaks of those.
import type { MarketFacts } from '@rsm/matching/internal';
import { groupedBy } from '../grouped.js';
import type { Pair } from '../pairs.js';
import type { Rules } from '../rules/rules.js';
import type { Allocation, Missed, Reasons } from '../outcome.js';
import type { InSection } from './facts.js';

const sectionsIn = ({ columns }: Rules) =>
  columns?.sections.heading === undefined ? undefined : columns.sections;

/** Something that names a right agent, with that title's two parts where the market has sections. */
export function withParts<T extends { readonly name: string }>(rules: Rules, item: T): T & InSection {
  return { ...item, ...sectionsIn(rules)?.partsOf(item.name) };
}

export function factsByPlace(facts: MarketFacts, rules: Rules): MarketFacts {
  const sections = sectionsIn(rules);
  if (!sections) return facts;
  const { left, right } = rules.whole;
  const placeOf = Array.from(right.capacities, (_, r) => sections.placeOf[sections.indexOf(right.nameOf(r))]);
  /** Place → the last left agent whose pair with it was counted. */
  const countedFor = new Int32Array(sections.places.length).fill(-1);
  let pairs = 0;
  for (let l = 0; l < left.size; l++)
    for (let entry = left.start[l]; entry < left.start[l + 1]; entry++) {
      const r = left.entries[entry];
      if (
        countedFor[placeOf[r]] === l ||
        (rules.lastResorts && rules.isLastResort(left.nameOf(l), right.nameOf(r)))
      )
        continue;
      countedFor[placeOf[r]] = l;
      pairs++;
    }
  return {
    ...facts,
    right: { ...facts.right, size: new Set(placeOf).size },
    pairs,
    sections: { heading: sections.heading!, size: right.size },
  };
}

export function allocationByPlace(allocation: Allocation, rules: Rules): Allocation {
  const sections = sectionsIn(rules);
  if (!sections) return allocation;
  const { matching, offList, fill } = allocation;
  const byPlace = ([left, title]: Pair): Pair => [left, rules.placeOf(title)];
  return {
    ...allocation,
    matching: matching.map(byPlace),
    sections: matching.map(([, title]) => sections.partsOf(title).section),
    ...(offList && { offList: offList.map(byPlace) }),
    fill: fill.map((one) => withParts(rules, one)),
  };
}

/**
 * Some better choices, place by place. A place that the agent has is none of them, whatever its section. Nor is a section
 * that a formula rules out, while another of that place is open.
 */
function placesMissed<T extends { name: string }>(
  choices: readonly T[],
  held: readonly { name: string }[],
  rules: Rules,
  isRuledOut: (choice: T) => boolean,
): T[][] {
  const own = new Set(held.map(({ name }) => rules.placeOf(name)));
  return groupedBy(choices, ({ name }) => rules.placeOf(name))
    .filter(([{ name }]) => !own.has(rules.placeOf(name)))
    .map((sections) => (sections.every(isRuledOut) ? sections : sections.filter((one) => !isRuledOut(one))));
}

/** For a letter. Where all of a place's sections give one reason, the place gives it. */
export function missedByPlace(missed: Missed[], held: readonly { name: string }[], rules: Rules): Missed[] {
  const sections = sectionsIn(rules);
  if (!sections) return missed;
  return placesMissed(missed, held, rules, ({ reason }) => reason === 'rule').flatMap((own) => {
    const place = rules.placeOf(own[0].name);
    const reasons = new Set(
      own.map(({ reason, limit }) => JSON.stringify([reason, limit?.column, limit?.value, limit?.most])),
    );
    if (reasons.size > 1 || own.length < sections.titlesOf(place).length) return own;
    const isCommon = (one: object) =>
      own.every(({ values }) => values!.some((other) => JSON.stringify(other) === JSON.stringify(one)));
    return { ...own[0], name: place, ...(own[0].values && { values: own[0].values.filter(isCommon) }) };
  });
}

/** For an explanation. Each section keeps its own reason, since each has its own last admitted. */
export function reasonsByPlace(reasons: Reasons, rules: Rules): Reasons {
  if (!sectionsIn(rules) || reasons.side === 'right') return reasons;
  const { partners, betterChoices, tiedWithPartner } = reasons;
  const isRuledOut = (choice: Reasons['betterChoices'][0]) =>
    choice.reason === 'rule' && choice.rule.reason === 'formula';
  const tied = placesMissed(
    tiedWithPartner.map((name) => ({ name })),
    partners,
    rules,
    () => false,
  );
  return {
    ...reasons,
    betterChoices: placesMissed(betterChoices, partners, rules, isRuledOut).flat(),
    tiedWithPartner: tied.map(([{ name }]) => rules.placeOf(name)),
  };
}
