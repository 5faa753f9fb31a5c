// What the names in a formula stand for in one market. A right agent here is a section.
import type { MarketData, SideData } from '@rsm/io';
import { type ColumnData, fold, isSlipFor, nearest } from '@rsm/io/internal-values';
import { type Message, type PackedLists, type Place, type SideName, SIDES } from '@rsm/stable';
import { choicesByAgent, messageOf, quote, toDo } from '@rsm/stable/internal';
import { Cell, Cells } from './formula/cell.js';
import type { Scope, Source } from './formula/compile.js';
import type { OfPair } from './formula/of-pair.js';
import { asWritten, faultAt, shown, type Written } from './formula/fault.js';
import { BUILT_IN, type Reference } from './formula/parse.js';
import type { Sections } from './sections.js';
import { remembered } from './remembered.js';
import type { Formula } from './formula/formula.js';

type Column = Pick<ColumnData, 'heading' | 'cells'> & Partial<Pick<ColumnData, 'placeOf'>>;

const EMPTY = new Cell('');

export class MarketScope implements Scope {
  /** The lists that `left.choice` reads once they are made, where the left side gave none. They name sections. */
  madeLists: PackedLists | undefined;
  private readonly known = new Map<string, Source>();

  /** The data names places. Its lists are those that people gave. */
  constructor(
    private readonly data: MarketData,
    private readonly sections: Sections,
  ) {}

  readonly describe: OfPair<string> = (l, r) =>
    `${quote(this.data.left.names[l])} at ${quote(this.sections.titles[r])}`;

  sourceOf(reference: Reference, formula: Written): Source {
    const key = reference.kind === 'column' ? `${reference.side} ${fold(reference.heading)}` : reference.name;
    if (!this.known.has(key))
      this.known.set(
        key,
        reference.kind === 'column' ? this.column(reference, formula) : this.builtIn(reference, formula),
      );
    return this.known.get(key)!;
  }

  /** A formula as a test. Unless it names a choice or a score, agents with the same cells get the same answers. */
  testOf(formula: Formula): OfPair<boolean> {
    const test = formula.asTest(this);
    const { references } = formula;
    if (references.some(isOfPair)) return test;
    const cellsOn = (isRight: boolean, agents: readonly string[]) => {
      const columns = references
        .filter((own) => this.dependsOnRight(own) === isRight)
        .map((own) => this.sourceOf(own, formula).cells());
      const textsOf = (agent: number) => columns.map((cell) => cell(agent, agent).text);
      return agents.map((_, agent) =>
        columns.length === 1 ? textsOf(agent)[0] : JSON.stringify(textsOf(agent)),
      );
    };
    return remembered(test, cellsOn(false, this.data.left.names), cellsOn(true, this.sections.titles));
  }

  numberOf(formula: Formula): OfPair<number> {
    if (!formula.isTruth) return formula.asNumber(this);
    const holds = this.testOf(formula);
    return (l, r) => (holds(l, r) ? 1 : 0);
  }

  /** A warning for each text that a formula compares with a column, none of whose cells has it. */
  idleTexts(formula: Formula): Message[] {
    return formula.comparedTexts.flatMap(({ reference, text }) => {
      if (isOfPair(reference)) return [];
      const source = this.sourceOf(reference, formula);
      const agents = this.dependsOnRight(reference) ? this.sections.titles : this.data.left.names;
      const cellOf = source.cells();
      const [cells, { key }] = [[...new Set(agents.map((_, agent) => cellOf(agent, agent)))], new Cell(text)];
      if (cells.some((cell) => cell.key === key)) return [];
      const near =
        cells[
          nearestOf(
            text,
            cells.map((cell) => cell.text),
          )
        ];
      const words = `${shown(formula.text)} looks for ${quote(text)} under ${quote(source.label)}, and nobody has that.${near ? ` Did you mean ${quote(near.text)}?` : ''}`;
      return messageOf('no-effect', { field: formula.field }, words, { values: [text] });
    });
  }

  /** Whether its value may differ from one right agent to another. */
  dependsOnRight(reference: Reference): boolean {
    if (reference.kind === 'column') return this.sidesOf(reference)[0] === 'right';
    return !['left.name', 'right.choice', 'right.score'].includes(reference.name);
  }

  private sidesOf({ side, heading }: Extract<Reference, { kind: 'column' }>): SideName[] {
    return (side ? [side] : SIDES).filter((own) => this.columnsOf(own, heading).some(Boolean));
  }

  /** A side's column, and on the right that of the sections. */
  private columnsOf(side: SideName, heading: string): (Column | undefined)[] {
    const own = this.data[side];
    return [columnIn(own, heading), own.sections && columnIn(own.sections, heading)];
  }

  private column(reference: Extract<Reference, { kind: 'column' }>, formula: Written): Source {
    const { heading, at } = reference;
    const [side, other] = this.sidesOf(reference);
    const written = asWritten(heading);
    if (!side) throw faultAt(formula, at, this.noSuchColumn(reference), { values: [heading] });
    if (other)
      throw faultAt(
        formula,
        at,
        `both sides have a column ${quote(heading)}. Write left.${written} or right.${written}.`,
      );
    const [own, ofSections] = this.columnsOf(side, heading);
    const isOnBoth = this.sidesOf({ ...reference, side: undefined }).length > 1;
    const label = `${isOnBoth ? `${side}.` : ''}${(own ?? ofSections)!.heading}`;
    if (side === 'left') return this.source('left', label, own!.cells, own!.placeOf);
    const { placeOf, rowOf } = this.sections;
    return this.source('right', label, this.sections.spread(own?.cells, ofSections?.cells, ''), (r) =>
      ofSections && rowOf[r] >= 0 && (ofSections.cells[rowOf[r]] !== '' || !own)
        ? ofSections.placeOf?.(rowOf[r])
        : own?.placeOf?.(placeOf[r]),
    );
  }

  private noSuchColumn({ side, heading }: Extract<Reference, { kind: 'column' }>): string {
    const headingsOf = (own: Pick<SideData, 'headings' | 'attributes'> = {}) => [
      ...(own.headings ?? []),
      ...(own.attributes ?? []).map((column) => column.heading),
    ];
    const sides = side ? [side] : SIDES;
    const headings = [
      ...new Set(
        sides.flatMap((own) => [...headingsOf(this.data[own]), ...headingsOf(this.data[own].sections)]),
      ),
    ];
    const builtIn = BUILT_IN.filter((name) => !side || name.startsWith(side));
    const spellings = [...headings, ...builtIn.map((name) => name.replace(/.*\./, ''))];
    const near = [...headings, ...builtIn][nearestOf(heading, spellings)];
    const remedy = near
      ? `Did you mean ${quote(near)}?`
      : `If it is text, put it in quotes.${headings.length > 0 ? ` The columns are ${headings.slice(0, 20).map(quote).join(', ')}.` : ''}`;
    return `${side ? `the ${side} side has` : 'there is'} no column ${quote(heading)}. ${remedy}`;
  }

  private builtIn({ name, at }: Extract<Reference, { kind: 'built-in' }>, formula: Written): Source {
    const { data, sections } = this;
    if (name === 'left.name') return this.source('left', name, data.left.names);
    if (name === 'right.name')
      return this.source('right', name, sections.spread(data.right.names, undefined, ''));
    if (name === 'section') {
      if (sections.heading === undefined)
        throw faultAt(formula, at, 'it names the section, but no place has sections.', {
          remedies: [toDo('Say which column names them', { needs: { column: 'HEADING=section' } })],
        });
      return this.source(
        'right',
        sections.heading,
        sections.names.map((own) => own ?? ''),
      );
    }
    const [side, what] = name.split('.') as [SideName, 'choice' | 'score'];
    const value = what === 'choice' ? this.choices(side) : this.scores(side);
    if (!value) throw faultAt(formula, at, `the ${side} side gave no ${what}s, so ${name} has no value.`);
    const cells = new Map<number | undefined, Cell>([[undefined, EMPTY]]);
    const cell: OfPair<Cell> = (l, r) => {
      const number = value(l, r);
      return cells.get(number) ?? cells.set(number, new Cell(String(number))).get(number)!;
    };
    return {
      label: name,
      cells: () => cell,
      numbers: () => (l, r) => value(l, r) ?? NaN,
      areNumbers: () => true,
      owner: (l, r) => (side === 'left' ? data.left.names[l] : sections.titles[r]),
    };
  }

  private choices(side: SideName): OfPair<number> | undefined {
    const { left, right, supervisors } = this.data;
    if (side === 'left' && this.madeLists) return choiceFinder(this.madeLists);
    const { preferences } = side === 'left' ? left : (supervisors ?? right);
    return preferences.entries.length > 0 ? this.fromSide(side, choiceFinder(preferences)) : undefined;
  }

  private scores(side: SideName): OfPair<number | undefined> | undefined {
    const { left, right, supervisors } = this.data;
    const { scores } = side === 'left' ? left : (supervisors ?? right);
    return scores?.size ? this.fromSide(side, (agent, other) => scores.get(agent)?.get(other)) : undefined;
  }

  /** What one side's list says of a pair. With supervisors, they have the right side's lists. */
  private fromSide<T>(side: SideName, find: (agent: number, other: number) => T): OfPair<T> {
    const { placeOf } = this.sections;
    const { supervisorOf } = this.data.supervisors ?? {};
    return side === 'left'
      ? (l, r) => find(l, placeOf[r])
      : (l, r) => find(supervisorOf?.[placeOf[r]] ?? placeOf[r], l);
  }

  /** A column of one side, with a text for each of its agents. */
  private source(
    side: SideName,
    label: string,
    texts: readonly string[],
    placeOf?: (agent: number) => Place | undefined,
  ): Source {
    const column = new Cells(texts);
    const byPair = <T>(values: ArrayLike<T>): OfPair<T> =>
      side === 'left' ? (l) => values[l] : (_, r) => values[r];
    return {
      label,
      cells: () => byPair(column.all),
      numbers() {
        const { numbers } = column;
        // Not `byPair`, so that the engine can count on an array of numbers.
        return side === 'left' ? (l) => numbers[l] : (_, r) => numbers[r];
      },
      areNumbers: () => column.areNumbers,
      side: { isLeft: side === 'left', count: texts.length },
      owner: byPair(side === 'left' ? this.data.left.names : this.sections.titles),
      place: (l, r) => placeOf?.(side === 'left' ? l : r),
    };
  }
}

/** Whether its value belongs to a pair, and not to one of the two. */
const isOfPair = (reference: Reference) =>
  reference.kind === 'built-in' && /choice|score/.test(reference.name);

/** The index of the candidate that a text most likely misspells, or −1. */
function nearestOf(text: string, candidates: readonly string[]): number {
  const spellings = candidates.map(fold);
  const slip = spellings.findIndex((own) => isSlipFor(fold(text), own));
  return slip >= 0 ? slip : nearest(fold(text), spellings);
}

/** A table gives its cells as they were written. A JSON market gives attributes. */
function columnIn(
  { columns = [], attributes = [] }: Pick<SideData, 'columns' | 'attributes'>,
  heading: string,
) {
  const isIt = (column: { heading: string }) => fold(column.heading) === fold(heading);
  const attribute = attributes.find(isIt);
  return (
    columns.find(isIt) ??
    (attribute && { heading: attribute.heading, cells: attribute.values.map((values) => values.join('; ')) })
  );
}

/** Gives which choice one agent is for another. One that is not listed counts as one past the longest list. */
function choiceFinder(lists: PackedLists): (agent: number, other: number) => number {
  const { start, entries } = lists;
  // Each list is sorted by agent, for a binary search.
  const [others, choices] = [new Int32Array(entries.length), new Int32Array(entries.length)];
  for (let agent = 0; agent + 1 < start.length; agent++) {
    const sorted = [...choicesByAgent(lists, agent)].sort(([a], [b]) => a - b);
    sorted.forEach(([other, choice], at) => {
      others[start[agent] + at] = other;
      choices[start[agent] + at] = choice;
    });
  }
  const unlisted = 1 + choices.reduce((most, choice) => Math.max(most, choice), 0);
  return (agent, other) => {
    let [low, high] = [start[agent], start[agent + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (others[middle] < other) low = middle + 1;
      else high = middle;
    }
    return low < start[agent + 1] && others[low] === other ? choices[low] : unlisted;
  };
}
