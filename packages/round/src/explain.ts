import { findAgent } from '@rsm/io';
import type { SideName } from '@rsm/matching';
import { errorOf, quote, tiesOf } from '@rsm/matching/internal';
import type { Subject } from './check.js';
import type { Explained } from './outcome.js';
import type { Setup } from './setup.js';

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
  const plain = setup.solver.explain(full.whole, side, name);
  const { edition, stored } = setup.inputs;
  return {
    ...full.whyNot.explained(plain),
    ...setup.facts(subject.tiesRebroken),
    ...(side === 'left' && {
      submitted: submittedBy(setup, name),
      offList: plain.partners
        .map((partner) => partner.name)
        .filter((partner) => !setup.rules.isListed(name, partner)),
    }),
    ...(edition && { published: { date: edition.date, edition: stored.editions!.length } }),
  };
}

function submittedBy({ rules: { data, isListed } }: Setup, name: string): Explained['submitted'] {
  const { left, right } = data;
  const agent = left.names.indexOf(name);
  const couple = left.couples?.find(({ members }) => members.includes(agent));
  if (couple) {
    const pairs = couple.choices.map((pair) => pair.map((place) => right.names[place] ?? '-').join(' + '));
    return pairs.map((pair, i) => ({ name: pair, choice: i + 1 }));
  }
  const all = tiesOf(left.preferences, agent).flatMap((tie, i) =>
    tie.map((other) => ({ name: right.names[other], choice: i + 1 })),
  );
  return all.filter((choice) => isListed(name, choice.name));
}
