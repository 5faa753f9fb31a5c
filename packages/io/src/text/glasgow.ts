import { RsmError } from '@rsm/stable';
import type { ReadOptions } from '../read/options.js';
import type { Reading } from '../input/reading.js';
import { SideBuilder, type Sides } from '../input/side-builder.js';
import { lineAndColumn } from '../input/source.js';
import { Tokens } from './tokens.js';

/** A range of tokens. */
interface Line {
  readonly from: number;
  readonly to: number;
}

/** Reads a header of `n m` (or `0`, `n`, `m` on three lines), n lines `id list`, and m lines `id [capacity] list`. */
export function readGlasgow(name: string, text: string, reading: Reading, options: ReadOptions): Sides {
  // Some files write `id: lower quota: capacity: list`. Blanking the lower quota keeps every place as it is.
  const plain = text.replace(/(?<=^[^\s:]+:[ \t]*)(\d+):(?=[ \t]*\d+:)/gm, (field, lower, offset) => {
    if (Number(lower) > 0)
      reading.problem(
        `${name}, ${lineAndColumn(text, offset)}`,
        `there is a lower quota of ${lower}, and lower quotas are not supported. Set it to 0.`,
      );
    return ' '.repeat(field.length);
  });
  const tokens = new Tokens(reading, name, plain, /[\r\n]|[()[\]]|[^\s()[\]:,#]+/);
  const lines: Line[] = [];
  for (let from = 0, to = 0; to <= tokens.length; to++) {
    if (!/^[\r\n]?$/.test(tokens.text(to))) continue;
    if (to > from) lines.push({ from, to });
    from = to + 1;
  }
  const isLong = lines[0].to - lines[0].from === 1;
  if (isLong && (tokens.text(lines[0].from) !== '0' || lines.length < 3)) {
    tokens.fail(lines[0].from, 'a header of two sizes, or three lines: 0 and each size');
  }
  const [n, m] = (isLong ? [lines[1].from, lines[2].from] : [lines[0].from, lines[0].from + 1]).map(
    (token) =>
      /^\d+$/.test(tokens.text(token))
        ? Number(tokens.text(token))
        : tokens.fail(token, 'the size of a side'),
  );
  const body = lines.slice(isLong ? 3 : 1);
  if (body.length !== n + m) {
    reading.fail(
      tokens.place(lines[0].from),
      `the header promises ${n} + ${m} lines, and ${body.length} follow. Correct it, and give each agent one line.`,
    );
  }

  const [leftLines, rightLines] = [body.slice(0, n), body.slice(n)];
  const [left, right] = [leftLines, rightLines].map((own, i) => {
    const builder = new SideBuilder(
      reading,
      `the ${i === 0 ? 'first' : 'second'} block of ${name}`,
      tokens.place,
    );
    for (const { from } of own) builder.declare(tokens.id(from), from);
    return builder;
  });
  reading.throwProblems();
  const withCapacities = options.glasgow
    ? options.glasgow === 'capacities'
    : plain !== text || hasCapacities(tokens, left, leftLines, rightLines, options);
  for (const { from, to } of leftLines) tokens.readList(from + 1, to, left, right);
  rightLines.forEach(({ from, to }, agent) => {
    if (withCapacities) right.setCapacity(agent, tokens.text(from + 1).trim(), () => tokens.place(from + 1));
    tokens.readList(from + (withCapacities ? 2 : 1), to, right, left);
  });
  reading.notes.push(`${name}: Glasgow text, ${withCapacities ? 'with capacities' : 'one-to-one'}.`);
  return { left, right };
}

/**
 * The second number of a right line is a first choice if that agent lists this one back, and is not
 * listed again. Otherwise it is a capacity. A few lines may disagree, through one-sided entries.
 */
function hasCapacities(
  tokens: Tokens,
  left: SideBuilder,
  leftLines: Line[],
  rightLines: Line[],
  options: ReadOptions,
): boolean {
  if (options.unranked === 'last' && rightLines.every(({ from, to }) => to - from === 2)) return true;
  const holds = (from: number, to: number, token: number) => {
    for (let at = from; at < to; at++)
      if (tokens.reading.key(tokens.id(at)) === tokens.reading.key(tokens.id(token))) return true;
    return false;
  };
  const choices = rightLines.filter(({ from, to }) => {
    if (to - from < 2 || '(['.includes(tokens.text(from + 1))) return true;
    const line = leftLines[left.find(tokens.id(from + 1))];
    return line && holds(line.from + 1, line.to, from) && !holds(from + 2, to, from + 1);
  }).length;
  if (4 * Math.min(choices, rightLines.length - choices) <= rightLines.length)
    return 2 * choices < rightLines.length;
  throw new RsmError(
    `${tokens.place(rightLines[0].from + 1)}: the second number of these lines could be a capacity or a first choice. Choose with --glasgow capacities or --glasgow one-to-one.`,
    'RSM_AMBIGUOUS',
  );
}
