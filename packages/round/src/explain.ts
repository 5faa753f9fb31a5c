import { findAgent } from '@rsm/io';
import { explain, type SideName } from '@rsm/matching';
import { choicesByAgent, errorOf, quote } from '@rsm/matching/internal';
import type { Subject } from './check.js';
import type { Explained, Reasons } from './outcome.js';
import type { Setup } from './setup.js';
import type { FullMatching } from './rules/allocation.js';
import { reasonsByPlace, withParts } from './columns/by-place.js';
import { comparisonsIn } from './columns/cutoffs.js';

export interface Agent {
  readonly side: SideName;
  readonly name: string;
}

/** The agent that typed text means. It must still be in the round. */
export function agentNamed({ rules, solver }: Setup, text: string, side: SideName | undefined): Agent {
  const isLeft = side === 'left' || (side === undefined && rules.given.left.indexOf(text) >= 0);
  const title = rules.columns && !isLeft ? rules.directory.onlySectionOf(text) : undefined;
  const agent = findAgent(rules.given, title ?? text, solver.terms.parties.includes('right') ? side : 'left');
  if (rules.whole[agent.side].indexOf(agent.name) >= 0) return agent;
  throw errorOf(
    'withdrawn',
    undefined,
    `${quote(agent.name)} has withdrawn from this round, so there is nothing to explain.`,
  );
}

export function explainAgent(setup: Setup, subject: Subject, { side, name }: Agent): Explained {
  const full = setup.full(subject);
  const plain = withLastResorts(setup.solver.explain(full.seen, side, name), full, setup);
  const { rules } = setup;
  const { edition, stored } = setup.inputs;
  const reasons = reasonsByPlace(full.whyNot.explained(plain), rules);
  const lostAt = reasons.betterChoices.filter(({ reason }) => reason === 'full').map((choice) => choice.name);
  return {
    ...reasons,
    ...setup.facts(subject.tiesRebroken),
    ...(side === 'left' && {
      submitted: submittedBy(setup, name),
      party: full.whyNot.obstacles.partyOf?.(full.whole.market.left.indexOf(name)),
      offList: plain.partners
        .map((partner) => partner.name)
        .filter((partner) => !rules.isListed(name, partner)),
      titles:
        rules.read.right.sections &&
        [...reasons.partners, ...reasons.betterChoices].map((one) => withParts(rules, { name: one.name })),
      comparisons: comparisonsIn(full.whole, rules, name, lostAt),
    }),
    ...(edition && { published: { date: edition.date, edition: stored.editions!.length } }),
  };
}

/** A last resort is among the partners, and never a choice that was missed. */
function withLastResorts(plain: Reasons, { whole, seen }: FullMatching, { rules }: Setup): Reasons {
  if (!rules.lastResorts) return plain;
  const { side, agent } = plain;
  const isListed = (other: string) =>
    side === 'left' ? rules.isListed(agent, other) : rules.isListed(other, agent);
  const { partners } = whole === seen ? plain : explain(whole, side, agent);
  return {
    ...plain,
    partners,
    betterChoices: plain.betterChoices.filter(({ name }) => isListed(name)),
    tiedWithPartner: plain.tiedWithPartner.filter(isListed),
    // The extremes know nothing of last resorts.
    ...(partners.some(({ name }) => !isListed(name)) && { bestStable: undefined, worstStable: undefined }),
  };
}

function submittedBy({ rules }: Setup, name: string): Explained['submitted'] {
  const { left, right } = rules.data;
  const agent = left.names.indexOf(name);
  const couple = left.couples?.find(({ members }) => members.includes(agent));
  if (couple) {
    const pairs = couple.choices.map((pair) => pair.map((place) => right.names[place] ?? '-').join(' + '));
    return pairs.map((pair, i) => ({ name: pair, choice: i + 1 }));
  }
  if (rules.columns?.isListMade(agent)) return [];
  const listed = [...choicesByAgent(left.preferences, agent)].filter(([r]) =>
    rules.isListed(name, right.names[r]),
  );
  const byPlace = new Map(listed.map(([r, choice]) => [rules.placeOf(right.names[r]), choice]));
  return Array.from(byPlace, ([place, choice]) => ({ name: place, choice }));
}
