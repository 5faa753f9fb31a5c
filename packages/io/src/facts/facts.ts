import { quote } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import { Tally } from '../input/reading.js';
import type { SideBuilder } from '../input/side-builder.js';
import type { Names } from '../input/names.js';
import { isPadding } from '../words/spelling.js';
import type { Plan } from '../roles/plan.js';
import type { FactSource } from '../detect/candidate.js';
import type { ReadOptions } from '../input/options.js';
import { groupsIn } from '../words/cells.js';
import { type Scale, type Valued, writeList } from '../input/valued-list.js';
import type { Numbers } from './numbers.js';
import { ticksIn } from './ticks.js';

/** Gives each agent's rows in turn: one, or in a table with a row for each choice, all that have its name. */
export function rowsOf(
  { grid, firstRow, nameColumn, form }: Plan,
  builder: SideBuilder,
): { first: Int32Array; next?: Int32Array } {
  if (form !== 'pairs') return { first: Int32Array.from(builder.marks, (mark) => grid.rowOf(mark)) };
  const [first, next] = [new Int32Array(builder.marks.length).fill(-1), new Int32Array(grid.rowCount)];
  for (let row = grid.rowCount - 1; row >= firstRow; row--) {
    const agent = builder.findExact(grid.cell(row, nameColumn));
    if (agent < 0) continue;
    next[row] = first[agent];
    first[agent] = row;
  }
  return { first, next };
}

/** Reads every agent's list from a table of any layout. */
export class FactReader {
  /** Whether some cell held a whole ranking. */
  hasRankings = false;
  private readonly unvalued = new Tally('dropped-entry');
  /** Source → the agent that its heading names, or −1. */
  private readonly optionAt: number[];

  constructor(
    private readonly plan: Plan,
    private readonly sources: readonly FactSource[],
    private readonly builder: SideBuilder,
    private readonly others: Names,
  ) {
    this.optionAt = sources.map(({ option }) => (option === undefined ? -1 : others.find(option)));
  }

  /** Where the order of the cells, or of the ticks, is that of the list. */
  readInOrder(): void {
    const { plan, sources, builder, others, optionAt } = this;
    const { grid } = plan;
    const { first, next } = rowsOf(plan, builder);
    const columns = Int32Array.from(sources, ({ column }) => column);
    const isInOrder = columns.every((column, i) => i === 0 || column > columns[i - 1]);
    const isTicked = ticksIn(
      plan,
      new Map(
        sources.flatMap(({ column, option }) =>
          option === undefined ? [] : [[column, grid.reading.text(option)]],
        ),
      ),
    );
    const coupled = builder.listsOfCouples();
    for (let agent = 0; agent < first.length; agent++) {
      for (const other of coupled.get(agent) ?? [])
        builder.append(others, other, builder.marks[agent], false);
      for (let row = coupled.has(agent) ? -1 : first[agent]; row >= 0; row = next ? next[row] : -1) {
        const end = isInOrder ? grid.width(row) : Infinity;
        let question: string | undefined;
        for (let i = 0; i < columns.length && columns[i] < end; i++) {
          const id = grid.cell(row, columns[i]);
          if (id === EMPTY) continue;
          const mark = grid.mark(row, columns[i]);
          const other = optionAt[i] < 0 ? others.find(id) : optionAt[i];
          if (other < 0)
            this.readCell(sources[i], id, mark, (one, isTied) => builder.append(others, one, mark, isTied));
          else if (optionAt[i] < 0) builder.append(others, other, mark, false);
          else if (isTicked(row, columns[i])) {
            builder.append(others, other, mark, sources[i].pattern === question);
            question = sources[i].pattern;
          }
        }
      }
      builder.endList();
    }
  }

  /** Where numbers order the list. Ranks that count from 0 are raised by 1. A score is never computed with, so it keeps every digit. */
  readByValue(numbers: Numbers, scale: Scale, options: ReadOptions, ranksFromZero: boolean): void {
    const { plan, sources, builder, others, optionAt } = this;
    const { grid } = plan;
    const { first, next } = rowsOf(plan, builder);
    for (const firstRow of first) {
      const choices: Valued[] = [];
      for (let row = firstRow; row >= 0; row = next ? next[row] : -1) {
        for (let i = 0; i < sources.length; i++) {
          const [id, mark] = [grid.cell(row, sources[i].column), grid.mark(row, sources[i].column)];
          if (id === EMPTY) continue;
          const written = numbers.at(row, sources[i].value!);
          const value = ranksFromZero ? written + 1 : written;
          const other = optionAt[i] < 0 ? others.find(id) : optionAt[i];
          if (other >= 0) choices.push({ other, value, mark });
          else this.readCell(sources[i], id, mark, (one) => choices.push({ other: one, value, mark }));
          if (optionAt[i] < 0 && other >= 0 && !(value > 0 || (scale === 'scores' && value <= 0)))
            this.unvalued.add(() => [
              grid.describe(mark),
              `${quote(others.nameOf(other))} has no ${scale === 'ranks' ? 'rank of 1 or more' : 'score'}, so it was left out.`,
            ]);
        }
      }
      writeList(builder, others, choices, scale, options);
    }
    this.unvalued.report(grid.reading);
  }

  /** A cell that is not one name: several, padding, or a fault. */
  private readCell(
    { isRanking = false }: FactSource,
    id: number,
    mark: number,
    take: (other: number, isTied: boolean) => void,
  ): void {
    const { grid } = this.plan;
    const { others } = this;
    const { reading } = grid;
    const groups = groupsIn(reading.text(id), others.has);
    // A misspelt name may hold a comma, and is then better reported whole.
    const parts =
      groups.flat().some(others.has) || isRanking || groups.length === 0 ? groups : [[reading.text(id)]];
    this.hasRankings ||= isRanking && parts.length > 1;
    for (const tie of isRanking ? parts : [parts.flat()]) {
      for (const [at, text] of tie.filter((one) => others.has(one) || !isPadding(one)).entries()) {
        if (others.has(text)) take(others.find(reading.pool.add(text)), at > 0);
        else others.reportChoice(reading.pool.add(text), grid.describe(mark));
      }
    }
  }
}
