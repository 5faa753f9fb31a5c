import { type Message, type MessageKind, opposite, SIDES } from '@rsm/stable';
import { errorOf, messageOf, quote, requireChoice } from '@rsm/stable/internal';
import { type ConstrainedInput, limitWords } from './input.js';

const refuse = (kind: MessageKind, text: string) => errorOf(kind, undefined, text);

/** Throws unless teams and couples are of distinct agents whose seats fit, and a couple's choices name places. */
export function requireParties({ left, right }: ConstrainedInput): void {
  const { names, capacities, teams = [], couples = [] } = left;
  const partyOf = new Map<number, string>();
  for (const { name, members } of [...teams, ...couples]) {
    for (const member of members) {
      const who = quote(names[member] ?? member);
      if (!(member in names))
        throw refuse('bad-party', `${quote(name)} has the member ${who}, who is not a left agent.`);
      if (partyOf.has(member))
        throw refuse(
          'bad-party',
          `${who} belongs to both ${quote(partyOf.get(member))} and ${quote(name)}. Keep one.`,
        );
      partyOf.set(member, name);
    }
  }
  const seatsOf = (member: number) => capacities?.[member] ?? 1;
  for (const { name, members } of teams) {
    const counts = [...new Set(members.map(seatsOf))].filter((seats) => seats > 0);
    if (counts.length > 1)
      throw refuse(
        'bad-party',
        `Some members of ${quote(name)} have ${counts[0]} seats and others ${counts[1]}. Give them the same number, or part them.`,
      );
  }
  for (const { name, members, choices } of couples) {
    const greedy = members.find((member) => seatsOf(member) > 1);
    if (greedy !== undefined)
      throw refuse(
        'bad-party',
        `${quote(names[greedy])} has several seats. The members of ${quote(name)} must have one each.`,
      );
    if (members.length !== 2)
      throw refuse('bad-party', `The couple ${quote(name)} has ${members.length} members. Give it two.`);
    const isPair = (pair: readonly number[]) =>
      pair.length === 2 &&
      pair.every((place) => place === -1 || place in right.names) &&
      Math.max(...pair) >= 0;
    const bad = choices.find((pair) => !isPair(pair));
    if (bad)
      throw refuse(
        'bad-party',
        `The couple ${quote(name)} lists ${quote(bad)}: expected two places, of which one may be none.`,
      );
  }
}

export function requireLimits(input: ConstrainedInput): void {
  for (const limit of input.limits ?? []) {
    const { side, agent, column, least = 0, most = Infinity } = limit;
    const about = () => `The limit ${quote(limitWords(limit))}`;
    const isCount = (count: number) => count >= 0 && Math.floor(count) === count;
    const { attributes = [] } = input[opposite(requireChoice("A limit's side", side, SIDES))];
    if (!attributes.some(({ heading }) => heading === column))
      throw refuse(
        'bad-limit',
        `${about()} needs the attribute ${quote(column)} on the ${opposite(side)} side. Add it.`,
      );
    if (agent !== undefined && !input[side].names.includes(agent))
      throw refuse('bad-limit', `${about()} names no ${side} agent. Correct the name.`);
    if (!isCount(least) || !isCount(most) || least > most || least === Infinity)
      throw refuse(
        'bad-limit',
        `${about()} needs whole numbers, 0 or more, with the least no greater than the most.`,
      );
  }
}

/** Warnings for the limits that can bind nobody, as when a field or a value is misspelt. */
export function idleLimits(input: ConstrainedInput): Message[] {
  return (input.limits ?? []).flatMap((limit) => {
    const { side, column, value, least, most } = limit;
    const { values } = input[opposite(side)].attributes!.find(({ heading }) => heading === column)!;
    const warning = (fault: string) => [
      messageOf('no-effect', undefined, `The limit ${quote(limit)} ${fault}. Correct or remove it.`),
    ];
    if (least === undefined && most === undefined) return warning('has neither "least" nor "most"');
    const isUnknown = value !== undefined && !values.some((own) => own.includes(value));
    return isUnknown ? warning(`counts ${quote(value)}, which nobody has`) : [];
  });
}
