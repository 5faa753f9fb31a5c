// Numbers or ticks under headings that differ only in a name: "Q3: Kelp", "Q3: Dunes".
import type { NameSet } from '../../input/name-set.js';
import { cutsOf, patternOf } from '../../words/headings.js';
import { ordinalIn } from '../../words/ordinals.js';
import { isChoiceHeading, suggestsChoice } from '../../words/vocabulary.js';
import { type Candidate, doubtsBeside, type FactSource, SUPPORT, type Supposition } from '../candidate.js';
import type { Column } from '../column.js';
import { givenScale, scalesOf } from '../scale.js';

/** Patterns are looked for among at most this many columns. */
const MOST_COLUMNS = 5000;

/** Columns whose headings share a pattern, each with the name in its heading. */
interface Group {
  readonly pattern: string;
  readonly members: Map<Column, string>;
}

export function grids(supposition: Supposition): Candidate[] {
  const { profile, roster, others } = supposition;
  if (roster.header < 0) return [];
  const isBareName = ({ heading }: Column) => others?.hasText(heading);
  const free = profile.free.filter(
    (column) =>
      !profile.rules.given.has(column.index) &&
      !isBareName(column) &&
      (column.isAllNumbers || column.ticks.length <= 1),
  );
  if (free.length < 2 || free.length > MOST_COLUMNS) return [];
  const groups = groupsAmong(free, others).filter(
    ({ members }) => !roster.nameColumns.some((column) => members.has(profile.columns[column])),
  );
  const ticked = groups.filter(holdsTicks);
  // Questions over as many options are taken for a first, a second and a third choice.
  const sizes = new Set(ticked.map(({ members }) => members.size));
  return [
    ...groups
      .filter((group) => !holdsTicks(group) && !group.pattern.endsWith('[{}]'))
      .map((group) => numbersUnder(group, supposition)),
    ...[...sizes].map((size): Candidate => {
      const questions = ticked.filter(({ members }) => members.size === size);
      const sources = questions.flatMap((group) => sourcesOf(group, supposition));
      return { form: 'ticks', roster, sources, scales: [], support: SUPPORT.guess, doubts: [] };
    }),
  ];
}

function holdsTicks({ members }: Group): boolean {
  const columns = [...members.keys()];
  return (
    new Set(columns.flatMap(({ ticks }) => ticks)).size === 1 ||
    !columns.every(({ isAllNumbers }) => isAllNumbers)
  );
}

function sourcesOf({ pattern, members }: Group, { profile }: Supposition): FactSource[] {
  return [...members].map(([{ index }, name]) => ({
    column: index,
    option: profile.grid.reading.pool.add(name),
    pattern,
    reason: 'its heading holds a name of the other side',
  }));
}

function numbersUnder(group: Group, supposition: Supposition): Candidate {
  const { profile, roster, others, options } = supposition;
  const columns = [...group.members.keys()];
  const given = others && givenScale(profile.rules.side, options);
  const scales = given ? [given] : scalesOf(profile.numbersAcross(columns), group.pattern, columns);
  const sources = sourcesOf(group, supposition).map((source) => ({ ...source, value: source.column }));
  // Where places go by numbers, "Q 1" and "Q 2" are more likely a first and a second choice.
  const isSeries = columns.every((column) => column.place === Number(group.members.get(column)));
  const unsure = others ? SUPPORT.likely : SUPPORT.guess;
  const support = isSeries ? SUPPORT.guess : scales.length === 1 ? SUPPORT.clear : unsure;
  return { form: 'grid', roster, sources, scales, support, doubts: doubtsBeside(sources, supposition) };
}

/** The patterns that cover most of some columns. No column is in two. */
function groupsAmong(columns: readonly Column[], others: NameSet | undefined): Group[] {
  const byPattern = new Map<string, Map<Column, string>>();
  for (const column of columns) {
    for (const { pattern, name } of cutsOf(column.heading)) {
      const isTickedNumber = /^\d+$/.test(name) && column.holdsMarks && !column.isNumeric;
      if (!(others ? others.hasText(name) : couldBeName(name) || isTickedNumber)) continue;
      if (!byPattern.has(pattern)) byPattern.set(pattern, new Map());
      byPattern.get(pattern)!.set(column, name);
    }
  }
  const ranked = [...byPattern]
    .filter(([, members]) => members.size > 1)
    .map(([pattern, members]) => ({
      pattern,
      merits: meritsOf({ pattern, members }, others === undefined),
      members,
    }))
    .sort((a, b) => b.merits.map((merit, i) => merit - a.merits[i]).find(Boolean) ?? 0);

  const left = new Set(columns);
  const groups: Group[] = [];
  for (const { pattern, members } of ranked) {
    const own = [...members.keys()];
    if (own.some((column) => !left.has(column)) || own.every(({ isEmpty }) => isEmpty)) continue;
    // A heading that is spaced otherwise or holds a misspelt name belongs to the pattern too.
    const nameIn = patternOf(pattern);
    const matching = [...left].filter(
      (column) => members.has(column) || (nameIn(column.heading) !== undefined && !column.isEmpty),
    );
    for (const column of matching) left.delete(column);
    groups.push({
      pattern,
      members: new Map(matching.map((column) => [column, members.get(column) ?? nameIn(column.heading)!])),
    });
  }
  const start = ({ members }: Group) => [...members.keys()][0].index;
  return groups.sort((a, b) => start(a) - start(b));
}

/** "Choice 1", "First choice" and "Choice A" are no patterns around a name. */
function couldBeName(text: string): boolean {
  const isPlace = ordinalIn(text).stem === '' || isChoiceHeading(text) || suggestsChoice(text);
  return !/^[\d -/:-@]*$/.test(text) && !/^[a-z]$/i.test(text) && !isPlace;
}

/** What speaks for a pattern, the weightiest first. */
function meritsOf({ pattern, members }: Group, isOpen: boolean): number[] {
  const names = [...members.values()];
  if (!isOpen) return [Number(!names.every((name) => /^\d+$/.test(name))), members.size, -pattern.length];
  // With no names to go by: a question's code has digits, and punctuation is more likely to end a question than a space is.
  const areCodes = names.every((name) => /^\S*\d\S*$/.test(name));
  const followsMark = /[:：?_\-–—([【] ?\{\}/.test(pattern);
  return [Number(!areCodes), members.size, Number(followsMark), pattern.length];
}
