import { ifSo, toDo } from '@rsm/stable/internal';
import type { ReadOptions } from '../input/options.js';
import type { Reading } from '../input/reading.js';
import { SideBuilder, type Sides } from '../input/side-builder.js';
import { placeIn } from '../input/source.js';
import { Tokens } from './tokens.js';

/** A range of tokens. */
interface Line {
  readonly from: number;
  readonly to: number;
}

/** Reads a header of `n m` (or `0`, `n`, `m` on three lines), n lines `id list`, and m lines `id [capacity] list`. */
export function readGlasgow(name: string, text: string, reading: Reading, options: ReadOptions): Sides {
  // Some files write `id: lower quota: capacity: list`, perhaps with a target between the two. Blanking those keeps every place as it is.
  const lowerQuotas: [count: string, offset: number][] = [];
  const plain = withoutRemarks(name, text, reading).replace(
    /(?<=^[^\s:]+:[ \t]*)(\d+):([ \t]*\d+:)?(?=[ \t]*\d+:)/gm,
    (field, lower, _, offset) => {
      lowerQuotas.push([lower, offset]);
      return ' '.repeat(field.length);
    },
  );
  const withMinimums = (sides: Sides, rightLines: Line[]) => {
    const agentAt = new Map(
      lowerQuotas.some(([count]) => Number(count) > 0)
        ? rightLines.map(({ from }, agent) => [tokens.place(from).line, agent])
        : [],
    );
    for (const [count, offset] of lowerQuotas.filter(([own]) => Number(own) > 0)) {
      const place = placeIn(name, text, offset);
      if (agentAt.has(place.line)) sides.right.setMinimum(agentAt.get(place.line)!, count, () => place);
      else
        reading.problem(
          'bad-number',
          place,
          `only the second block can have minimums, and this line has ${count}. Write 0.`,
        );
    }
    return sides;
  };
  const tokens = new Tokens(reading, name, plain, /[\r\n]|[()[\]]|[^\s()[\]:,#]+/);
  const lines: Line[] = [];
  for (let from = 0, to = 0; to <= tokens.length; to++) {
    if (!/^[\r\n]?$/.test(tokens.text(to))) continue;
    if (to > from) lines.push({ from, to });
    from = to + 1;
  }
  if (lines[0].to - lines[0].from === 3) {
    const [students, projects] = [0, 1].map((i) => sizeAt(tokens, lines[0].from + i));
    return withMinimums(
      readWithSupervisors(tokens, lines),
      lines.slice(1 + students, 1 + students + projects),
    );
  }
  const isLong = lines[0].to - lines[0].from === 1;
  if (isLong) refuseCouples(tokens, lines);
  if (isLong && (tokens.text(lines[0].from) !== '0' || lines.length < 3)) {
    tokens.fail(lines[0].from, 'a header of two sizes, or three lines: 0 and each size');
  }
  const sizes = (isLong ? [lines[1].from, lines[2].from] : [lines[0].from, lines[0].from + 1]).map((token) =>
    sizeAt(tokens, token),
  );
  const [leftLines, rightLines] = blocksOf(tokens, lines[0], sizes, lines.slice(isLong ? 3 : 1));
  const [left, right] = [leftLines, rightLines].map((own, i) => declareBlock(tokens, own, i));
  reading.throwProblems();
  const withCapacities = options.glasgow
    ? options.glasgow === 'capacities'
    : lowerQuotas.length > 0 || hasCapacities(tokens, left, leftLines, rightLines, options);
  for (const { from, to } of leftLines) tokens.readList(from + 1, to, left, right);
  rightLines.forEach(({ from, to }, agent) => {
    if (withCapacities) right.setCapacity(agent, tokens.text(from + 1).trim(), () => tokens.place(from + 1));
    tokens.readList(from + (withCapacities ? 2 : 1), to, right, left);
  });

  reading.notes.push(`${name}: Glasgow text, ${withCapacities ? 'with capacities' : 'one-to-one'}.`);
  return withMinimums({ left, right }, rightLines);
}

/** Generators write how they made a file after its last list and an empty line. */
function withoutRemarks(name: string, text: string, reading: Reading): string {
  const at = text.search(/\n[ \t\r]*\n[ \t\r\n]*[a-z]+ [a-z]/i);
  const promised = text
    .trimStart()
    .split('\n', 1)[0]
    .match(/\d+/g)!
    .reduce((sum, size) => sum + Number(size), 1);
  if (
    at < 0 ||
    text
      .slice(0, at)
      .split('\n')
      .filter((line) => /^\s*[^\s#]/.test(line)).length !== promised
  )
    return text;
  reading.notes.push(`${name}: passing over the remarks after line ${placeIn(name, text, at).line}.`);
  return text.slice(0, at);
}

/** Text with couples begins with the numbers of single doctors, of couples and of hospitals, each on a line. */
function refuseCouples(tokens: Tokens, lines: Line[]): void {
  const [singles, couples, places] = lines
    .slice(0, 3)
    .map(({ from, to }) => (to - from === 1 ? Number(tokens.text(from)) : NaN));
  if (!(couples > 0 && places > 0 && (singles > 0 || lines.length === 3 + 2 * couples + places))) return;
  tokens.reading.fail(
    'couples-text',
    tokens.place(lines[1].from),
    `this looks like text with ${couples} couples, which is not read. Give a table for each side, in which a couple's two rows share a value under "Couple" and list their pairs in step.`,
    {
      code: 'RSM_UNSUPPORTED',
      remedies: [toDo('Then name that column', { needs: { column: 'Couple=couple' } })],
    },
  );
}

/** After three sizes: `id list` for students, `id capacity supervisor` for projects, and `id capacity list` for supervisors. */
function readWithSupervisors(tokens: Tokens, [header, ...body]: Line[]): Sides {
  const { reading, name } = tokens;
  const sizes = [0, 1, 2].map((i) => sizeAt(tokens, header.from + i));
  const blocks = blocksOf(tokens, header, sizes, body);
  const [left, right, supervisors] = blocks.map((lines, i) => declareBlock(tokens, lines, i));
  reading.throwProblems();
  for (const { from, to } of blocks[0]) tokens.readList(from + 1, to, left, right);
  blocks[1].forEach(({ from, to }, agent) => {
    if (to - from !== 3) tokens.fail(Math.min(to, from + 3), 'a project, its capacity and its supervisor');
    right.setCapacity(agent, tokens.text(from + 1), () => tokens.place(from + 1));
    right.supervisors.set(agent, { id: tokens.id(from + 2), place: () => tokens.place(from + 2) });
  });
  blocks[2].forEach(({ from, to }, agent) => {
    supervisors.setCapacity(agent, tokens.text(from + 1).trim(), () => tokens.place(from + 1));
    tokens.readList(from + 2, to, supervisors, left);
  });
  reading.notes.push(`${name}: Glasgow text, with supervisors.`);
  return { left, right, supervisors };
}

function sizeAt(tokens: Tokens, token: number): number {
  return /^\d+$/.test(tokens.text(token))
    ? Number(tokens.text(token))
    : tokens.fail(token, 'the size of a side');
}

function blocksOf(tokens: Tokens, header: Line, sizes: number[], body: Line[]): Line[][] {
  if (body.length !== sizes.reduce((a, b) => a + b)) {
    tokens.reading.fail(
      'syntax',
      tokens.place(header.from),
      `the header promises ${sizes.join(' + ')} lines, and ${body.length} follow. Correct it, and give each agent one line.`,
    );
  }
  let end = 0;
  return sizes.map((size) => body.slice(end, (end += size)));
}

function declareBlock(tokens: Tokens, lines: Line[], block: number): SideBuilder {
  const builder = new SideBuilder(
    tokens.reading,
    { file: tokens.name },
    tokens.place,
    `the ${['first', 'second', 'third'][block]} block of ${tokens.name}`,
  );
  for (const { from } of lines) builder.declare(tokens.id(from), from);
  return builder;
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
  const remedies = [
    ifSo('It is a capacity', { change: { glasgow: 'capacities' } }),
    ifSo('It is a first choice', { change: { glasgow: 'one-to-one' } }),
  ];
  return tokens.reading.fail(
    'which-number',
    tokens.place(rightLines[0].from + 1),
    'the second number of these lines could be a capacity or a first choice.',
    { code: 'RSM_AMBIGUOUS', remedies },
  );
}
