import { quote } from '@rsm/stable/internal';
import { LIMITS, pastLimit } from '../input/limits.js';
import type { Reading } from '../input/reading.js';
import { SideBuilder, type Sides } from '../input/side-builder.js';
import { tidy } from '../words/spelling.js';

const MAX_VOTERS = LIMITS.distinctValues / 4;

/**
 * Reads PrefLib's ordinal files. The voters are the left side, numbered from 1. The alternatives are the right side,
 * and accept everyone. A line is `count: 3,{1,2}`, with ties in braces.
 */
export function readPreflib(name: string, text: string, reading: Reading): Sides {
  const place = (line: number) => ({ file: name, line: line + 1 });
  const [left, right] = [
    new SideBuilder(reading, { file: name }, place),
    new SideBuilder(reading, { file: name }, place, `the alternatives of ${name}`),
  ];
  const byNumber = new Map<number, number>();
  const orders: [line: number, count: number, list: string][] = [];
  let promised: number | undefined;
  text.split(/\r\n|\r|\n/).forEach((content, line) => {
    const named = /^#\s*ALTERNATIVE\s+NAME\s+(\d+)\s*:(.*)/i.exec(content);
    const order = /^\s*(\d+)\s*:([\d\s,{}]*)$/.exec(content);
    promised ??= Number(/^#\s*NUMBER\s+VOTERS\s*:\s*(\d+)/i.exec(content)?.[1]) || undefined;
    if (named)
      byNumber.set(Number(named[1]), right.declare(reading.pool.add(tidy(named[2]) || named[1]), line));
    else if (order) orders.push([line, Number(order[1]), order[2]]);
    else if (!/^\s*(#|$)/.test(content))
      reading.problem(
        'syntax',
        place(line),
        `found ${quote(content)}: expected a count and an order, such as "2: 3,{1,4}".`,
      );
  });
  const voters = orders.reduce((sum, [, count]) => sum + count, 0);
  if (voters > MAX_VOTERS) throw pastLimit(name, 'the number of voters', MAX_VOTERS, 'Split the market.');
  if (orders.reduce((sum, [, count, list]) => sum + count * list.split(',').length, 0) > LIMITS.values)
    throw pastLimit(name, 'the number of list entries', LIMITS.values, 'Split the market.');
  if (promised !== undefined && promised !== voters)
    reading.problem(
      'syntax',
      name,
      `the header promises ${promised} voters, and the lines hold ${voters}. Check that the file is whole.`,
    );
  reading.throwProblems();

  for (const [line, count, list] of orders) {
    if (!/^[^{}]*(\{[^{}]*\}[^{}]*)*$/.test(list))
      reading.fail('syntax', place(line), 'the braces do not pair up. Close each tie.');
    const ties = (list.match(/\{[^}]*\}|\d+/g) ?? []).map((tie) =>
      (tie.match(/\d+/g) ?? []).map(
        (number) =>
          byNumber.get(Number(number)) ??
          reading.fail(
            'unknown-name',
            place(line),
            `there is no alternative ${number}. Add a line "# ALTERNATIVE NAME ${number}: …".`,
          ),
      ),
    );
    for (let copy = 0; copy < count; copy++) {
      left.declare(reading.pool.add(String(left.ids.length + 1)), line);
      for (const tie of ties) tie.forEach((other, i) => left.append(right, other, line, i > 0));
      left.endList();
    }
  }
  [left.name, right.name] = ['voters', 'alternatives'];
  reading.notes.push(`${name}: PrefLib, with the voters as the left side.`);
  return { left, right, acceptsAll: true };
}
