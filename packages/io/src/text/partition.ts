import { placeWords, quote } from '@rsm/stable/internal';
import type { Reading } from '../input/reading.js';
import { SideBuilder, type Sides } from '../input/side-builder.js';
import { Tokens } from './tokens.js';

const SECTIONS = ['@PartitionA', '@PartitionB', '@PreferenceListsA', '@PreferenceListsB'];

/** Reads the four sections of `@PartitionA` text, each closed by `@End`. */
export function readPartition(name: string, text: string, reading: Reading): Sides {
  const tokens = new Tokens(reading, name, text, /[()[\],:;]|@\w+|[^\s()[\],:;#]+(?:[ ]+[^\s()[\],:;#@]+)*/);
  const sections = new Map<string, [number, number]>();
  for (let token = 0; token < tokens.length; token++) {
    const section = SECTIONS.find((title) => title.toLowerCase() === tokens.text(token).toLowerCase());
    if (!section || sections.has(section)) tokens.fail(token, `each of ${SECTIONS.join(', ')} once`);
    const from = ++token;
    while (token < tokens.length && !tokens.text(token).startsWith('@')) token++;
    if (tokens.text(token).toLowerCase() !== '@end') tokens.fail(token, '@End');
    sections.set(section!, [from, token]);
  }
  const [a, b, listsA, listsB] = SECTIONS.map(
    (title) => sections.get(title) ?? tokens.fail(tokens.length, `a ${title} section`),
  );
  const [left, right] = [declare(tokens, SECTIONS[0], ...a), declare(tokens, SECTIONS[1], ...b)];
  readLists(tokens, left, right, ...listsA);
  readLists(tokens, right, left, ...listsB);
  reading.notes.push(`${name}: @Partition text.`);
  return { left, right };
}

/** Agents are `b`, `b (upper quota)` or `b (lower quota, upper quota)`. */
function declare(tokens: Tokens, title: string, from: number, to: number): SideBuilder {
  const builder = new SideBuilder(tokens.reading, { file: tokens.name, field: title }, tokens.place, title);
  for (let token = from; token < to; token++) {
    if (',;'.includes(tokens.text(token))) continue;
    if ('()[]:'.includes(tokens.text(token))) tokens.fail(token, 'a name');
    const agent = builder.declare(tokens.id(token), token);
    if (tokens.text(token + 1) !== '(') continue;
    const lower = token + 2;
    const upper = tokens.text(lower + 1) === ',' ? lower + 2 : lower;
    if (tokens.text(upper + 1) !== ')') tokens.fail(upper + 1, 'a closing bracket');
    if (upper > lower && Number(tokens.text(lower)) !== 0 && title === SECTIONS[0]) {
      const message = `${quote(builder.nameOf(agent))} has a lower quota of ${tokens.text(lower)}, and only the second partition can. Set it to 0.`;
      tokens.reading.problem('left-minimums', tokens.place(lower), message);
    } else if (upper > lower) builder.setMinimum(agent, tokens.text(lower), () => tokens.place(lower));
    builder.setCapacity(agent, tokens.text(upper), () => tokens.place(upper));
    token = upper + 1;
  }
  return builder;
}

/** Lists are `a : b, (c, d) ;`, in any order. An agent without one accepts nobody. */
function readLists(
  tokens: Tokens,
  builder: SideBuilder,
  others: SideBuilder,
  from: number,
  to: number,
): void {
  const lists = new Map<number, [number, number]>();
  for (let token = from; token < to; token++) {
    const owner = token;
    if (tokens.text(owner + 1) !== ':') tokens.fail(owner + 1, 'a colon after the name');
    for (token += 2; tokens.text(token) !== ';'; token++) {
      if (token >= to || tokens.text(token) === ':')
        tokens.fail(token, 'a semicolon at the end of the list before');
    }
    const agent = builder.find(tokens.id(owner));
    const earlier = lists.get(agent);
    if (agent < 0) builder.reportUnknown(tokens.id(owner), tokens.place(owner));
    else if (!earlier) lists.set(agent, [owner + 2, token]);
    else
      tokens.reading.problem(
        'repeated-name',
        tokens.place(owner),
        `${quote(tokens.text(owner))} already has a list at ${placeWords(tokens.place(earlier[0] - 2))}. Remove one.`,
      );
  }
  builder.ids.forEach((_, agent) => tokens.readList(...(lists.get(agent) ?? [0, 0]), builder, others));
}
