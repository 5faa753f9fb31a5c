import { quote } from '@rsm/stable/internal';
import { columnsOf, layoutOf, SUPPORT } from '../detect/candidate.js';
import type { Column } from '../detect/column.js';
import { type Fitted, mentionsOf } from '../detect/fit.js';
import type { Verdict } from '../detect/verdict.js';
import { reportErrorCells } from '../grid/formulas.js';
import { range } from '../grid/table.js';
import { NameSet } from '../input/name-set.js';
import { meansNoAnswer, type Names } from '../input/names.js';
import { keepsScoresOf, type ReadOptions } from '../input/options.js';
import type { SideBuilder } from '../input/side-builder.js';
import { assignRoles } from '../roles/assign.js';
import { columnsWith, type Plan } from '../roles/plan.js';
import { publish } from '../roles/publish.js';
import {
  askWhichReading,
  layoutsBetween,
  refuseLayout,
  refuseWithoutChoices,
  showSimplestTable,
} from '../roles/questions.js';
import { accountForColumns } from '../roles/unread/account.js';
import { type Context, UnreadColumns } from '../roles/unread/columns.js';
import { accountForRows, titleRows } from '../roles/unread/rows.js';
import type { TableRules } from '../rules/table-rules.js';
import { partsOf } from '../words/cells.js';
import { leftness, sideNameFrom, wordsOf } from '../words/vocabulary.js';
import { readDetails } from './details.js';
import { readLists } from './lists.js';
import { addSeats, declareRows, requireNumberedRows, settleRepeats } from './rows.js';
import { remedyFor } from '../rules/remedies.js';

/** The likeliest candidate of a verdict. */
export function likeliest({ remaining }: Verdict, rules: TableRules, options: ReadOptions): Fitted {
  return remaining[0] ?? refuseLayout(rules, options);
}

/** One table on its way from a verdict to a side: first its plan, then its questions, then its names, and last its lists. */
export class SideTable {
  readonly plan: Plan;
  private readonly candidate: Fitted;
  private readonly unread: readonly Column[];
  private readonly others: NameSet;
  private repeats: readonly (readonly [agent: number, row: number])[] = [];

  /** `known` are the other side's names, or undefined if only this table gives them. */
  constructor(
    rules: TableRules,
    private readonly verdict: Verdict,
    private readonly known: NameSet | undefined,
    private readonly options: ReadOptions,
  ) {
    this.candidate = likeliest(verdict, rules, options);
    this.others = known ?? namesChosenIn(this.candidate);
    ({ plan: this.plan, unread: this.unread } = assignRoles(
      this.candidate,
      this.others,
      known === undefined,
    ));
    if (this.isUndecided) this.markUndecided();
    else publish(rules, this.plan, layoutOf(this.candidate));
  }

  /** Asks whatever must be known before the table is read. `places` is the number of right agents, if their seats are in question. */
  settle(context: Omit<Context, 'others' | 'isOpen'>, seats: { places: number; areMissing: boolean }): void {
    const { plan, candidate, others, known } = this;
    const { grid, rules, firstRow, isTurned } = plan;
    if (firstRow >= grid.rowCount)
      grid.reading.fail(
        'no-rows',
        grid.place(firstRow - 1, 0),
        'no rows follow the header. Add a row for each name.',
      );
    const isRead = (column: number) =>
      isTurned || !['skip', 'carry', 'time'].includes(plan.roles.get(column)!.role);
    reportErrorCells(rules.table, range(rules.table.columnCount).filter(isRead), isTurned ? 0 : firstRow);
    if (this.isUndecided) {
      grid.reading.throwProblems();
      askWhichReading(this.verdict, known);
    }
    if (candidate.roster.kind === 'numbered') requireNumberedRows(plan);
    if (!this.verdict.isSure && grid.reading.wasSaved)
      grid.reading.warn(
        'which-reading',
        grid.whole,
        'this table can be read in more than one way. Check that the lists are read back rightly.',
      );
    const unread = new UnreadColumns(plan, candidate, this.unread, {
      ...context,
      others,
      isOpen: known === undefined,
    });
    const hasAsked = accountForColumns(unread);
    if (hasAsked && this.isPoorlyUnderstood) showSimplestTable(candidate, known);
    accountForRows(plan, candidate.roster, seats.places, seats.areMissing);
    publish(rules, plan, layoutOf(this.candidate));
  }

  get isNumbered(): boolean {
    return this.candidate.roster.kind === 'numbered';
  }

  /** Rows count from 1. If the choices that name them count from 0, each would be the wrong row's, and 0 would be no choice. */
  askAboutZeros(): void {
    const { grid } = this.plan;
    const { reading } = grid;
    const hasZero = (key: number) => /(^|[\s,;>[])0($|[\s,;>\]])/.test(reading.text(key));
    if (reading.blanks.has('0') || !mentionsOf(this.candidate).keys.view().some(hasZero)) return;
    reading.ask(
      'unknown-name',
      grid.whole,
      "a choice here is 0, but the other table's rows count from 1. If they should count from 0, give that table a column of their numbers.",
      { values: ['0'], remedies: [meansNoAnswer('0')] },
    );
  }

  /** Refuses a table in which no choice was found, unless formulas can make the lists. */
  requireChoices(): void {
    const mayLack = this.options.formulaNeeds !== undefined && this.known !== undefined;
    if (this.plan.sources.length > 0) return;
    if (!mayLack) refuseWithoutChoices(this.candidate, this.known);
    const wishes = this.columnOfWishes();
    if (wishes)
      this.plan.grid.reading.fail(
        'unread-column',
        this.plan.grid.place(Math.max(0, this.plan.header), wishes.index),
        'no column of choices was found, so the formulas would make the lists. But these cells begin with names from the other side. If they are choices, write just the names.',
        { code: 'RSM_AMBIGUOUS', remedies: [remedyFor(this.plan, wishes.index, 'skip')] },
      );
  }

  /** An unread column of which most cells begin with a name from the other side, as "Chess club" does. */
  private columnOfWishes(): Column | undefined {
    const { grid, firstRow } = this.plan;
    const beginsWithName = (text: string) => {
      const words = text.split(/[\s,;(]+/).slice(0, 6);
      return words.some(
        (_, at) => /\D/.test(words[0]) && this.known!.hasText(words.slice(0, at + 1).join(' ')),
      );
    };
    return this.unread.find(({ index: column }) => {
      const cells = range(Math.min(200, grid.rowCount - firstRow))
        .map((row) => grid.text(firstRow + row, column))
        .filter(Boolean);
      return 2 * cells.filter(beginsWithName).length > cells.length;
    });
  }

  declare(): SideBuilder {
    const { plan, options } = this;
    const declared = declareRows(plan);
    this.repeats = declared.repeats;
    declared.builder.keepsScores = keepsScoresOf(plan.rules.side, options);
    settleRepeats(plan, declared, options);
    return declared.builder;
  }

  read(builder: SideBuilder, others: Names): void {
    const { plan, options } = this;
    builder.name = this.sideName();
    readDetails(plan, builder, others);
    if (options.repeats === 'add') addSeats(plan, { builder, repeats: this.repeats });
    const layout = readLists(plan, builder, others, options, () => askWhichReading(this.verdict, this.known));
    const whose = builder.isGroup
      ? 'the group'
      : plan.rules.side === 'supervisors'
        ? 'the supervisors'
        : `the ${plan.rules.side} side`;
    plan.grid.reading.notes.push(`${plan.grid.name}: ${whose}, ${[layout, ...this.details()].join(', ')}.`);
  }

  /** Where only the meaning of a matrix's numbers is open, the question waits until they have been checked. */
  private get isUndecided(): boolean {
    const { isSure, remaining } = this.verdict;
    const [first, ...rest] = remaining;
    const isAboutScale =
      first.scales.length > 1 &&
      layoutsBetween(remaining) &&
      rest.every(({ support }) => support === SUPPORT.guess);
    return !isSure && !isAboutScale && !this.plan.grid.reading.wasSaved;
  }

  /** Whether so little is known of the table that a question about one column may miss the point. */
  private get isPoorlyUnderstood(): boolean {
    const { profile, header, nameColumn, isHeaded } = this.candidate.roster;
    const namesAreGuessed = !isHeaded && profile.columns[nameColumn]?.holdsCounts;
    return (
      header < 0 || namesAreGuessed || (this.plan.sources.length === 0 && this.plan.rules.side === 'left')
    );
  }

  private markUndecided(): void {
    const { plan } = this;
    if (this.verdict.remaining.some(({ roster }) => roster.kind === 'sideways')) return;
    const roles = new Map(plan.roles);
    const columns = [
      ...this.verdict.remaining.flatMap((one) => [...columnsOf(one)]),
      ...this.verdict.doubts.map(({ column }) => column.index),
    ];
    for (const column of columns.filter(
      (one) => !plan.rules.given.has(one) && !plan.nameColumns.includes(one),
    ))
      roles.set(column, { role: 'unknown', reason: 'it may hold the lists' });
    publish(plan.rules, { ...plan, roles });
  }

  private get nameHeading(): string {
    const { grid, header, nameColumn, isTurned } = this.plan;
    return isTurned ? '' : grid.text(header, nameColumn);
  }

  private sideName(): string | undefined {
    const { rules, form } = this.plan;
    const byHeading = form === 'matrix' ? undefined : sideNameFrom(this.nameHeading);
    // A file is often named after what its people choose, as "Project choices" is.
    const title = rules.table.title.replace(/^.*[\\/]|\.\w+$/g, '');
    const isOwn =
      leftness(title) === (rules.side === 'left' ? 1 : -1) ||
      (this.known !== undefined && !byHeading && !wordsOf(title).includes(' '));
    return (isOwn ? sideNameFrom(title) : undefined) ?? byHeading;
  }

  /** What the note on this table says beside its layout. */
  private details(): string[] {
    const { plan, nameHeading } = this;
    const { grid, header, capacityColumn, isTurned, rules } = plan;
    const unread = this.unread
      .filter(({ isEmpty, heading }) => !isEmpty && heading !== '')
      .map(({ heading }) => quote(heading));
    const above = titleRows(plan);
    return [
      unread.length > 0 &&
        `passing over ${unread.slice(0, 8).join(', ')}${unread.length > 8 ? ' and more' : ''}`,
      above > 0 &&
        `passing over the title in ${above > 1 ? `rows ${rules.table.rowNumber(0)} to` : 'row'} ${rules.table.rowNumber(above - 1)}`,
      nameHeading !== '' && `names under ${quote(nameHeading)}`,
      plan.nameColumns.length === 0 && 'rows by their numbers',
      ...columnsWith(plan, 'veto').map(
        (column) => `refusals under ${quote(rules.table.text(header, column))}`,
      ),
      header < 0 && !isTurned && 'no header',
      capacityColumn >= 0 &&
        (header < 0 && !isTurned
          ? `capacities in column ${grid.letter(capacityColumn)}`
          : rules.hasGridOfSeats
            ? 'a section for each column of seats'
            : `capacities under ${quote(grid.text(header, capacityColumn))}`),
    ].filter((detail) => detail !== false);
  }
}

/** The names among a table's first choices, for a table that alone says who the others are. */
function namesChosenIn(candidate: Fitted): NameSet {
  const texts = mentionsOf(candidate);
  const names = new NameSet(texts.reading);
  const isList = candidate.sources.some(({ isRanking }) => isRanking);
  for (const key of texts.keys.view().subarray(0, 5000))
    for (const part of partsOf(texts.reading.text(key), isList)) names.addText(part);
  return names;
}
