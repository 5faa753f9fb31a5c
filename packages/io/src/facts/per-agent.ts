import type { Place } from '@rsm/stable';
import { ifSo, quote } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import type { Sides } from '../input/side-builder.js';
import { fold, isPadding, tidy } from '../words/spelling.js';
import { isChoiceHeading, isNameHeading, isRankHeading, isScoreHeading } from '../words/vocabulary.js';
import { remedyFor } from '../plan/publish.js';
import type { TableRules } from '../rules/table-rules.js';
import type { ReadOptions } from '../input/options.js';
import type { Roll } from './market.js';
import { type Valued, writeList } from '../input/valued-list.js';
import { Numbers } from './numbers.js';
import { type Grid, range, type Table, Transposed } from '../grid/table.js';

/** A right side with a file for each agent. The file's name is the agent's. */
export class AgentFiles implements Roll {
  readonly place = { file: "the right side's files" };

  private readonly files: readonly { name: string; id: number; rules?: TableRules }[];

  /** An empty file is an agent that accepts nobody. What all the names begin or end with is no part of them, if `chooser` leaves it out. */
  constructor(files: readonly { name: string; rules?: TableRules }[], chooser: Table) {
    const { reading } = chooser;
    const texts = range(Math.min(chooser.rowCount, 1000))
      .map((row) => chooser.rowTexts(row).map(fold).join('\n'))
      .join('\n');
    const whole = files.map(({ name }) => AgentFiles.nameIn(name));
    const shared = (length: number, from: 0 | 1) =>
      new Set(whole.map((name) => (from === 0 ? name.slice(0, length) : name.slice(name.length - length))))
        .size === 1;
    const lengths = (from: 0 | 1) =>
      range(Math.min(...whole.map(({ length }) => length))).filter((length) => shared(length, from));
    const cuts = lengths(0).flatMap((head) =>
      lengths(1).map((tail) => whole.map((name) => name.slice(head, name.length - tail).trim())),
    );
    const mentioned = new Set(texts.split(/[\n;,>=|[\]{}]| - /).map((text) => text.trim()));
    const isChosen = (name: string) =>
      name !== '' && (mentioned.has(fold(name)) || (name.length > 3 && texts.includes(fold(name))));
    const names = cuts.find((cut) => cut.slice(0, 50).some(isChosen));
    if (!names && files.length === 2 && files.every(({ rules }) => rules && rules.table.columnCount > 1)) {
      const remedies = (['supervisors', 'capacities'] as const).map((role) =>
        ifSo(`It holds the ${role}`, { needs: { [role]: files[1].name } }),
      );
      reading.fail(
        'which-file',
        files[1].name,
        'a market has two tables, or a file for each right agent that is named after it. Nobody chose either of these.',
        { code: 'RSM_AMBIGUOUS', remedies },
      );
    }
    this.files = files.map((file, i) => ({ ...file, id: reading.pool.add((names ?? whole)[i]) }));
  }

  static nameIn(path: string): string {
    return tidy(path.replace(/^.*[\\/]|\.\w+$/g, ''));
  }

  readonly describe = (file: number): Place => ({ file: this.files[file].name });

  forEachName(visit: (id: number, file: number) => void): void {
    this.files.forEach(({ id }, file) => visit(id, file));
  }

  /** Each file lists names down a column or along a row, in order or with a column headed as ranks or scores. */
  read({ left, right }: Sides, options: ReadOptions): void {
    const { reading } = left;
    this.files.forEach(({ name, id, rules }, file) => {
      if (right.findExact(id) !== file)
        reading.fail(
          'repeated-name',
          name,
          `another file is also named after ${quote(reading.text(id))}. Remove one.`,
        );
      if (!rules) {
        reading.warn(
          'empty-file',
          name,
          'it is empty, so it ranks nobody. If that is not meant, save it again.',
        );
        return right.endList();
      }
      const grid: Grid = rules.table.rowCount === 1 ? new Transposed(rules.table, 0) : rules.view();
      const rows = range(grid.rowCount);
      // Titles may stand above the header, which is the last row before any name, if it looks like one.
      const above = rows.findIndex((row) => grid.rowTexts(row).some(left.has)) - 1;
      const isLabel = (text: string) => isNameHeading(text) || isRankHeading(text) || isScoreHeading(text);
      const top =
        rules.header >= 0 ? rules.header : above > 0 && grid.rowTexts(above).some(isLabel) ? above : 0;
      const headings = grid.rowTexts(top);
      const [given] = rules.withRole('rank', 'score');
      const headed = headings.flatMap((text, at) => (isRankHeading(text) || isScoreHeading(text) ? at : []));
      const valueColumn = given ?? headed[0] ?? -1;
      const known = range(grid.columnCount).map((at) =>
        at === valueColumn ? -1 : rows.filter((row) => left.has(grid.text(row, at))).length,
      );
      const column = rules.withRole('name', 'choice')[0] ?? known.indexOf(Math.max(...known));
      const hasHeader =
        !rules.isHeaderless &&
        !left.has(grid.text(top, column)) &&
        (valueColumn >= 0 || rules.header >= 0 || isHeading(grid.text(top, column), reading.text(id)));
      const body = rows.slice(top + +hasHeader);
      const unheaded = range(grid.columnCount).find(
        (other) =>
          other !== column &&
          valueColumn < 0 &&
          body.every((row) => /^[\d.,]+$/.test(grid.text(row, other))) &&
          body.some((row, i) => Number(grid.text(row, other)) !== i + 1),
      );
      if (unheaded !== undefined)
        reading.fail(
          'which-scale',
          grid.place(body[0], unheaded),
          'these numbers could be scores or ranks.',
          {
            code: 'RSM_AMBIGUOUS',
            remedies: (['rank', 'score', 'skip'] as const).map((role) =>
              remedyFor({ rules, header: hasHeader ? top : -1 }, unheaded, role),
            ),
          },
        );
      const numbers = new Numbers(grid, false, options);
      const signAt = (at: number) =>
        rules.given.get(at) === 'score' || (at !== given && isScoreHeading(headings[at])) ? -1 : 1;
      const disagrees = (at: number) =>
        body.some(
          (row, i) =>
            signAt(at) *
              signAt(valueColumn) *
              (numbers.at(row, at) - numbers.at(body[i - 1] ?? row, at)) *
              (numbers.at(row, valueColumn) - numbers.at(body[i - 1] ?? row, valueColumn)) <
            0,
        );
      const rival = given === undefined ? headed.slice(1).find(disagrees) : undefined;
      if (rival !== undefined) {
        const remedies = [valueColumn, rival].map((at) =>
          ifSo(`It is ${quote(headings[at])}`, {
            change: { column: [`right:${headings[at]}=${signAt(at) < 0 ? 'score' : 'rank'}`] },
          }),
        );
        reading.fail('which-scale', grid.place(top, rival), 'two columns give different orders.', {
          code: 'RSM_AMBIGUOUS',
          remedies,
        });
      }
      const choices = body.flatMap((row): Valued[] => {
        const other = left.find(grid.cell(row, column));
        if (other >= 0)
          return [{ other, value: valueColumn < 0 ? row + 1 : numbers.at(row, valueColumn), mark: file }];
        if (grid.cell(row, column) !== EMPTY && !isPadding(grid.text(row, column)))
          left.reportChoice(grid.cell(row, column), grid.place(row, column));
        return [];
      });
      const isScored = valueColumn >= 0 && signAt(valueColumn) < 0;
      if (isScored) numbers.takeAsScores(options);
      writeList(right, left, choices, isScored ? 'scores' : 'ranks', options);
    });
    reading.notes.push(`${this.files.length} files: the right side, one for each agent.`);
  }
}

function isHeading(text: string, owner: string): boolean {
  return isNameHeading(text) || isChoiceHeading(text) || fold(text) === fold(owner);
}
