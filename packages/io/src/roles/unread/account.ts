// Accounts for every cell that a plan leaves unread.
//
// A cell *could matter* if it holds names of either side or a small number for each place, or stands under a heading such as
// "Max". If it would fill a *gap*, because no seats are given or a side seems to rank nobody, the user is asked. Otherwise it
// gets a warning. No answer leaves a gap without saying so, and passing over a column is always the last answer.
import type { MessageKind, Place, Remedy } from '@rsm/stable';
import { ifSo, quote, toDo } from '@rsm/stable/internal';
import { type Candidate, type Doubt, mayBeChoice, NAMES_A_SIDE } from '../../detect/candidate.js';
import type { Column } from '../../detect/column.js';
import type { NameSet } from '../../input/name-set.js';
import { layoutRemedies } from '../../input/options.js';
import type { Role } from '../../input/table-plan.js';
import { remedyFor, ruleFor } from '../../rules/remedies.js';
import { groupsIn } from '../../words/cells.js';
import { cutsOf } from '../../words/headings.js';
import {
  isNameHeading,
  isRankHeading,
  suggestsCapacity,
  suggestsTeam,
  wordsOf,
} from '../../words/vocabulary.js';
import { type Assignment, columnsWith, type Plan } from '../plan.js';
import { isRowHeading } from '../../words/vocabulary.js';

/** What the other files give, and so what this table need not. */
export interface Context {
  /** The other side's names. If `isOpen`, they are only what this table's choices name. */
  readonly others: NameSet;
  readonly isOpen: boolean;
  /** Whether no other file and no option gives this side's seats. The left side needs none. */
  readonly needsSeats: boolean;
  /** In the supervisors' table: the projects, if some of them have no supervisor yet. */
  readonly projects?: NameSet;
}

/** A column with this share of names may be the lists of a side that seems to rank nobody. Many may name people who did not apply. */
const FILLS_LISTS = 0.25;
/** In a table of fewer rows, 1, 2, 3 may as well be seats as row numbers. */
const ROWS_TO_COUNT = 5;

export class UnreadColumns {
  private readonly left: Set<Column>;

  constructor(
    private readonly plan: Plan,
    private readonly candidate: Candidate,
    unread: readonly Column[],
    private readonly context: Context,
  ) {
    this.left = new Set(unread.filter(({ isEmpty }) => !isEmpty));
  }

  /** Asks or warns about each column that could matter, once. Returns whether a question stops the reading. */
  account(): boolean {
    this.askAboutProjects();
    this.askAboutSeats();
    const doubts = [
      ...this.candidate.doubts.filter(({ column }) => this.left.has(column) || this.isRead(column)),
      ...this.moreDoubts(),
    ];
    for (const doubt of doubts) this.askAboutRole(doubt, doubts);
    this.accountForHeadings();
    for (const column of this.left) this.warnIfItMatters(column);
    return columnsWith(this.plan, 'unknown').length > 0;
  }

  private get ranksNobody(): boolean {
    return this.plan.sources.length === 0;
  }

  private isRead({ index }: Column): boolean {
    return this.plan.sources.some(({ column }) => column === index);
  }

  private couldBeSeats(column: Column): boolean {
    const { heading, index, holdsCounts, countsRows, values, cells } = column;
    if (suggestsCapacity(heading)) return values.some((text) => /\d/.test(text));
    const isRowNumber =
      index === 0 &&
      countsRows &&
      ((this.plan.header >= 0 && isRowHeading(heading)) || cells[0] === '' || cells.length >= ROWS_TO_COUNT);
    const isYear = column.numbers.every((number) => !(number < 1900));
    return (
      this.plan.rules.side !== 'left' && holdsCounts && !isRowNumber && !isYear && !isNameHeading(heading)
    );
  }

  private askAboutSeats(): void {
    const { plan, context, candidate } = this;
    if (!context.needsSeats || plan.capacityColumn >= 0) return;
    const isDoubted = (column: Column) =>
      candidate.doubts.some((doubt) => doubt.column === column && doubt.roles.includes('choice'));
    const columns = [...this.left]
      .filter((column) => this.couldBeSeats(column) && !isDoubted(column))
      .sort((a, b) => Number(suggestsCapacity(b.heading)) - Number(suggestsCapacity(a.heading)));
    if (columns.length === 0) return;
    const skips = columns.map(({ index }) => ruleFor(plan, index, 'skip'));
    const asSeats = (column: Column) =>
      columns.length === 1
        ? remedyFor(plan, column.index, 'capacity')
        : ifSo(`They are under ${this.titleOf(column)}`, {
            change: { column: [ruleFor(plan, column.index, 'capacity')] },
          });
    const oneEach = ifSo('Each takes one', {
      change: { column: skips, ...(plan.rules.side === 'right' && { seats: 1 }) },
    });
    const what = `${columns.length > 1 ? 'hold' : 'holds'} numbers, and no column gives the capacities`;
    this.ask(columns, what, [...columns.map(asSeats), oneEach]);
  }

  private askAboutProjects(): void {
    const { projects } = this.context;
    if (!projects || this.plan.rules.withRole('projects').length > 0) return;
    const columns = [...this.left].filter(
      (column) => !column.holdsCounts && column.mentionsOf(projects).share >= FILLS_LISTS,
    );
    if (columns.length === 0) return;
    const change = { column: columns.map(({ index }) => ruleFor(this.plan, index, 'projects')) };
    this.ask(
      columns,
      `${columns.length > 1 ? 'name' : 'names'} projects, and some projects have no supervisor`,
      [ifSo("They are each supervisor's own", { change })],
    );
  }

  /** Columns that could be refusals, or the lists of a side that seems to rank nobody. */
  private moreDoubts(): Doubt[] {
    const { others } = this.context;
    const isDoubted = (column: Column) => this.candidate.doubts.some((doubt) => doubt.column === column);
    const words = [...this.left].filter(
      (column) => !column.holdsCounts && !isDoubted(column) && !column.saysPast,
    );
    const lookalikes = this.ranksNobody ? words.filter((column) => this.resemblesNames(column)) : [];
    return words.flatMap((column) => {
      const { share } = column.mentionsOf(others);
      if (share >= (this.ranksNobody ? FILLS_LISTS : NAMES_A_SIDE) && (this.ranksNobody || column.saysVeto))
        return mayBeChoice(column, others);
      const isList =
        lookalikes.includes(column) &&
        (lookalikes.length > 1 || column.values.some((text) => /[;>]/.test(text)));
      return isList
        ? { column, what: 'seems to name the other side, but not as its own table does', roles: ['choice'] }
        : [];
    });
  }

  /** Whether most cells share a word with the other side's names, as "Ole" and "O. Wren" do with "Ole Wren". */
  private resemblesNames({ values }: Column): boolean {
    const { reading, keys } = this.context.others;
    const wordsIn = (text: string) =>
      wordsOf(text)
        .split(' ')
        .filter((word) => word.length > 2 && /\D/.test(word));
    const known = (this.words ??= new Set(
      Array.from(keys.view().subarray(0, 5000), (key) => wordsIn(reading.text(key))).flat(),
    ));
    const isShort = (text: string) =>
      groupsIn(text)
        .flat()
        .every((part) => wordsIn(part).length <= 3);
    return (
      2 * values.filter((text) => isShort(text) && wordsIn(text).some((word) => known.has(word))).length >
      values.length
    );
  }
  private words: Set<string> | undefined;

  private askAboutRole({ column, what, roles }: Doubt, all: readonly Doubt[]): void {
    const { plan } = this;
    const isPossible = (role: Role) => role !== 'capacity' || plan.capacityColumn < 0;
    const remedies = roles.filter(isPossible).map((role) => remedyFor(plan, column.index, role));
    const mayFillLists = ({ roles: own }: Doubt) => own.includes('choice') || own.includes('ranking');
    const isLastHope =
      this.ranksNobody && !all.some((doubt) => doubt.column !== column && mayFillLists(doubt));
    const skip = [ruleFor(plan, column.index, 'skip')];
    if (!isLastHope || !mayFillLists({ column, what, roles }))
      remedies.push(remedyFor(plan, column.index, 'skip'));
    else if (plan.rules.side !== 'left')
      remedies.push(
        ifSo('This side ranks nobody', {
          change: { column: skip, ...(plan.rules.side === 'right' && { unranked: 'last' }) },
        }),
      );
    this.ask([column], what, remedies);
  }

  /** Columns whose headings hold the other side's names. */
  private accountForHeadings(): void {
    const { plan, context } = this;
    if (context.isOpen) return this.warnOfGapsInGrid();
    const isGrid = plan.sources.some(({ option }) => option !== undefined);
    const covered = new Set(
      plan.sources.map(({ option }) => option !== undefined && plan.grid.reading.key(option)),
    );
    const isCovered = (name: string) => covered.has(plan.grid.reading.key(plan.grid.reading.pool.add(name)));
    const around: Column[] = [];
    for (const column of this.left) {
      const names = cutsOf(column.heading)
        .map(({ name }) => name)
        .filter((name) => /\D/.test(name) && context.others.hasText(name));
      const skip = remedyFor(plan, column.index, 'skip');
      if (context.others.hasText(column.heading) && plan.form !== 'matrix') {
        const layouts = layoutRemedies(plan.rules.side === 'left' ? 'left' : 'right', ['scores', 'ranks']);
        this.ask([column], 'is headed by a name of the other side, as in a matrix, but was not read', [
          ...(column.isNumeric ? layouts : []),
          skip,
        ]);
      } else if (
        isGrid &&
        names.length > 0 &&
        !names.some(isCovered) &&
        (column.isNumeric || column.holdsMarks)
      ) {
        const what = `is about ${quote(names[0])}, which nobody could then choose. If it belongs with the other columns, word its heading like theirs`;
        this.ask([column], what, [skip]);
      } else if (names.length > 0 && (column.isNumeric || column.holdsMarks)) around.push(column);
    }
    if (around.length === 0) return;
    const remedies = [
      toDo('Pass over them', { change: { column: around.map(({ index }) => ruleFor(plan, index, 'skip')) } }),
    ];
    const subject =
      around.length > 1
        ? `${this.titleOf(around[0])} and ${around.length - 1} more like it are`
        : `${this.titleOf(around[0])} is`;
    this.warn('unread-names', around, `${subject} about the other side, but not read.`, remedies);
  }

  /** With no names to go by, a column may be one of a grid's if it stands among them and holds the same. */
  private warnOfGapsInGrid(): void {
    const grid = this.plan.sources.filter(({ option }) => option !== undefined).map(({ column }) => column);
    const words = new Set(
      grid.flatMap((column) => wordsOf(this.plan.grid.text(this.plan.header, column)).split(' ').slice(0, 1)),
    );
    for (const column of this.left) {
      const isAmong = column.index > Math.min(...grid.slice(0, 1)) && column.index < grid.at(-1)!;
      const isNext =
        (grid.includes(column.index - 1) || grid.includes(column.index + 1)) &&
        words.has(wordsOf(column.heading).split(' ')[0]);
      if (
        (isAmong || isNext) &&
        (column.isNumeric || column.holdsMarks) &&
        !this.plan.rules.given.has(column.index)
      )
        this.warn(
          'unread-column',
          [column],
          `${this.titleOf(column)} looks like one of the grid's columns, but was not read. If it is one, word its heading like theirs.`,
          [remedyFor(this.plan, column.index, 'skip')],
        );
    }
  }

  private warnIfItMatters(column: Column): void {
    const { plan, context } = this;
    const title = this.titleOf(column);
    const as = (...roles: Role[]) =>
      [...roles, 'skip' as const].map((role) => remedyFor(plan, column.index, role));
    if (!column.holdsCounts && column.mentionsOf(context.others).share > 0)
      this.warn(
        'unread-names',
        [column],
        `${title} holds names but was not read.`,
        plan.form === 'lists' ? as('choice', 'veto') : as('veto'),
      );
    else if (plan.rules.side === 'left' && column.repeats && suggestsTeam(column.label))
      this.warn(
        'maybe-teams',
        [column],
        `${title} may hold teams, but was not read, so its members may be parted.`,
        as('team', 'couple'),
      );
    else if (!column.isNumeric && this.namesOwnSide(column))
      this.warn('unread-names', [column], `${title} holds names from this table, but was not read.`, as());
    else if (this.couldBeSeats(column))
      this.warn('unread-column', [column], `${title} holds numbers but was not read.`, as('capacity'));
    else if (column.isNumeric && plan.scales.length > 0 && isRankHeading(column.heading))
      this.warn('unread-column', [column], `${title} may hold ranks, but was not read.`, as());
  }

  /** A column that only repeats each row's own name says nothing new. */
  private namesOwnSide(column: Column): boolean {
    const { roster } = this.candidate;
    const { reading } = roster.grid;
    const isOwn = (text: string, at: number) =>
      text === '' ||
      reading.key(reading.pool.add(text)) ===
        reading.key(roster.grid.cell(roster.firstRow + at, roster.nameColumn));
    return (
      column.mentionsOf(roster.names).share > 0 &&
      !column.cells.every((text, at) => isOwn(text, at) || !groupsIn(text).flat().some(roster.names.hasText))
    );
  }

  private titleOf({ heading, index }: Column): string {
    return heading === '' ? `column ${this.plan.grid.letter(index)}` : quote(heading);
  }

  private placeOf({ index }: Column): Place {
    const { grid, header, firstRow } = this.plan;
    return grid.place(header < 0 ? firstRow : header, index);
  }

  private ask(columns: readonly Column[], what: string, remedies: Remedy[]): void {
    const titles =
      columns.length === 1 && columns[0].heading === ''
        ? 'this column'
        : columns
            .slice(0, 5)
            .map((column) => this.titleOf(column))
            .join(' and ');
    const stops = this.plan.grid.reading.ask('which-role', this.placeOf(columns[0]), `${titles} ${what}.`, {
      remedies,
    });
    for (const column of columns) {
      this.left.delete(column);
      if (stops)
        (this.plan.roles as Map<number, Assignment>).set(column.index, {
          role: 'unknown',
          reason: `it ${what.replace(/^(hold|name) /, '$1s ')}`,
        });
    }
  }

  private warn(kind: MessageKind, columns: readonly Column[], text: string, remedies: Remedy[]): void {
    for (const column of columns) this.left.delete(column);
    this.plan.grid.reading.warn(kind, this.placeOf(columns[0]), text, { remedies });
  }
}
