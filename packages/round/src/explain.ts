import { findAgent } from '@rsm/io';
import { explain, type SideName } from '@rsm/matching';
import { errorOf, quote, tiesOf } from '@rsm/matching/internal';
import type { Subject } from './check.js';
import type { Explained, Reasons } from './outcome.js';
import type { Setup } from './setup.js';
import type { FullMatching } from './rules/allocation.js';

export interface Agent {
  readonly side: SideName;
  readonly name: string;
}

/** The agent that typed text means. It must still be in the round. */
export function agentNamed({ rules, solver }: Setup, text: string, side: SideName | undefined): Agent {
  const agent = findAgent(rules.given, text, solver.terms.parties.includes('right') ? side : 'left');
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
  const { edition, stored } = setup.inputs;
  return {
    ...full.whyNot.explained(plain),
    ...setup.facts(subject.tiesRebroken),
    ...(side === 'left' && {
      submitted: submittedBy(setup, name),
      party: full.whyNot.obstacles.partyOf?.(full.whole.market.left.indexOf(name)),
      offList: plain.partners
        .map((partner) => partner.name)
        .filter((partner) => !setup.rules.isListed(name, partner)),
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
  const all = tiesOf(left.preferences, agent).flatMap((tie, i) =>
    tie.map((other) => ({ name: right.names[other], choice: i + 1 })),
  );
  return all.filter((choice) => rules.isListed(name, choice.name));
}
