import { isUnticked } from '../words/ticks.js';
import { type Proposal, type Sample, type Sampled, scalesOf } from './sample.js';

const MARK = /[\s:：;,.?_\-–—/|()（）[\]【】]/;
/** A name is looked for before this many of a heading's last marks. */
const LAST_MARKS = 6;

/** Whether a part of a heading has no outer spaces, and closes the brackets that it opens. */
const isWhole = (part: string) =>
  part === part.trim() && part.split(/[([（【]/).length === part.split(/[)\]）】]/).length;

/** Every way to see a heading as a pattern around a name. */
function cutsOf(heading: string): { pattern: string; name: string }[] {
  const marks =
    heading.length > 400 ? [] : [...heading.split('').keys()].filter((at) => MARK.test(heading[at]));
  const starts = [0, ...marks.map((at) => at + 1)];
  return [heading.length, ...marks.slice(-LAST_MARKS)].flatMap((end) =>
    starts
      .filter((start) => start < end && end - start < heading.length && isWhole(heading.slice(start, end)))
      .map((start) => ({
        pattern: `${heading.slice(0, start)}{}${heading.slice(end)}`,
        name: heading.slice(start, end),
      })),
  );
}

/** The patterns that cover most of some columns, each with its columns. */
function patternsAmong(
  columns: readonly Sampled[],
  isName: ((text: string) => boolean) | undefined,
): [string, Sampled[]][] {
  const groups = new Map<string, { members: Sampled[]; names: string[] }>();
  for (const column of columns) {
    for (const { pattern, name } of cutsOf(column.heading).filter(
      (cut) => isName?.(cut.name) ?? !/^[\d -/:-@]*$/.test(cut.name),
    )) {
      const group = groups.get(pattern) ?? groups.set(pattern, { members: [], names: [] }).get(pattern)!;
      group.members.push(column);
      group.names.push(name);
    }
  }
  // With no names to go by: a question's code has digits, and punctuation is more likely to end a question than a space is.
  const merits = ([pattern, { members, names }]: [string, { members: Sampled[]; names: string[] }]) =>
    isName
      ? [+!names.every((name) => /^\d+$/.test(name)), members.length, -pattern.length]
      : [
          +!names.every((name) => /^\S*\d\S*$/.test(name)),
          members.length,
          +/[:：?_\-–—([【] ?\{\}/.test(pattern),
          pattern.length,
        ];
  const ranked = [...groups]
    .filter(([, { members }]) => members.length > 1)
    .map((group) => ({ group, merits: merits(group) }));
  ranked.sort((a, b) => b.merits.map((merit, i) => merit - a.merits[i]).find(Boolean) ?? 0);
  const taken = new Set<Sampled>();
  const found: [string, Sampled[]][] = [];
  for (const {
    group: [pattern, { members }],
  } of ranked) {
    if (
      members.some((member) => taken.has(member)) ||
      members.every(({ cells }) => cells.every((text) => text === ''))
    )
      continue;
    for (const member of members) taken.add(member);
    found.push([pattern, members]);
  }
  return found.sort((a, b) => a[1][0].index - b[1][0].index);
}

/** Grids: columns whose headings differ only in a name, over numbers or ticks. `isName` knows the other side, if a table gives that. */
export function grids(sample: Sample, isName?: (text: string) => boolean): Proposal[] {
  const marksIn = (columns: readonly Sampled[]) =>
    new Set(columns.flatMap(({ cells }) => cells.filter((text) => !isUnticked(text))));
  const free = sample.columns.filter(
    (column) => !sample.rules.given.has(column.index) && (column.numbers ?? marksIn([column]).size <= 1),
  );
  const found = free.length < 2 ? [] : patternsAmong(free, isName);
  const isTicks = ([, columns]: [string, Sampled[]]) =>
    marksIn(columns).size === 1 || !columns.every(({ numbers }) => numbers);
  const proposal = (some: typeof found, role: string, isSure: boolean): Proposal => ({
    rules: some.map(([pattern]) => `${sample.rules.side}:${pattern}=${role}`),
    naming: [],
    valued: some.flatMap(([, columns]) => columns.map(({ index }) => index)),
    isSure,
  });
  const numbered = found
    .filter((one) => !isTicks(one))
    .flatMap(([pattern, columns]) => {
      const roles = scalesOf(sample.numbersAcross(columns), pattern, columns);
      return roles.map((role) => proposal([[pattern, columns]], role, roles.length === 1));
    });
  const ticks = found.filter(isTicks);
  // Questions over as many options are taken for a first, a second and a third choice.
  const sizes = [...new Set(ticks.map(([, columns]) => columns.length))];
  return [
    ...numbered,
    ...sizes.map((size) =>
      proposal(
        ticks.filter(([, columns]) => columns.length === size),
        'choice',
        false,
      ),
    ),
  ];
}
