// A side with a file for each agent. The file's name is the agent's.
import type { SideName } from '@rsm/stable';
import { ifSo, quote } from '@rsm/stable/internal';
import { range, type Table } from '../grid/table.js';
import { NameSet } from '../input/name-set.js';
import type { Names } from '../input/names.js';
import { keepsScoresOf, type ReadOptions } from '../input/options.js';
import { type Reading, Tally } from '../input/reading.js';
import { SideBuilder } from '../input/side-builder.js';
import { writeList } from '../input/valued-list.js';
import type { TableRules } from '../rules/table-rules.js';
import { fold, tidy } from '../words/spelling.js';
import { AgentFile } from './agent-file.js';

/** A file of one agent. An empty one has no table, and accepts nobody. */
export interface FileOfAgent {
  readonly name: string;
  readonly rules?: TableRules;
}

export class AgentFiles {
  readonly names: NameSet;
  private readonly ids: readonly number[];

  /** What all the files' names begin or end with is no part of the agents' names, if the other side's tables leave it out. */
  constructor(
    readonly reading: Reading,
    private readonly side: SideName,
    private readonly files: readonly FileOfAgent[],
    choosers: readonly Table[],
    private readonly options: ReadOptions,
  ) {
    const whole = files.map(({ name }) => tidy(name.replace(/^.*[\\/]|\.\w+$/g, '')));
    const chosen = namesAsChosen(whole, choosers);
    const areTables = files.length === 2 && files.every(({ rules }) => rules && rules.table.columnCount > 1);
    if (!chosen && areTables && side === 'right') this.askWhichFile();
    this.ids = (chosen ?? whole).map((name) => reading.pool.add(name));
    this.names = NameSet.of(reading, this.ids);
  }

  declare(): SideBuilder {
    const { reading, side, files } = this;
    const builder = new SideBuilder(reading, { file: `the ${side} side's files` }, (file) => ({
      file: files[file].name,
    }));
    builder.keepsScores = keepsScoresOf(side, this.options);
    this.ids.forEach((id, file) => {
      if (builder.findExact(id) >= 0)
        reading.fail(
          'repeated-name',
          files[file].name,
          `another file is also named after ${quote(reading.text(id))}. Remove one.`,
        );
      builder.declare(id, file);
    });
    return builder;
  }

  /** The files that hold anything, each understood by the other side's names, if those are known. */
  understood(others: Names | undefined): (AgentFile | undefined)[] {
    return this.files.map(
      ({ rules }, file) =>
        rules && new AgentFile(rules, this.reading.text(this.ids[file]), others, this.options),
    );
  }

  read(builder: SideBuilder, others: Names): void {
    const { reading, files } = this;
    const unread = new Tally('unread-column');
    this.understood(others).forEach((file, at) => {
      if (!file) {
        reading.warn(
          'empty-file',
          files[at].name,
          'it is empty, so it ranks nobody. If that is not meant, save it again.',
        );
        return builder.endList();
      }
      file.noteUnread(others, unread);
      writeList(builder, others, file.choices(others, at), file.scale, this.options);
    });
    unread.report(reading);
    reading.notes.push(`${files.length} files: the ${this.side} side, one for each agent.`);
  }

  private askWhichFile(): never {
    const { name } = this.files[1];
    const remedies = (['supervisors', 'capacities'] as const).map((role) =>
      ifSo(`It holds the ${role}`, { needs: { [role]: name } }),
    );
    return this.reading.fail(
      'which-file',
      name,
      'a market has two tables, or a file for each right agent that is named after it. Nobody chose either of these.',
      { code: 'RSM_AMBIGUOUS', remedies },
    );
  }
}

/** The names with as little of their common beginning and end removed as makes one of them stand in the tables. */
function namesAsChosen(whole: readonly string[], tables: readonly Table[]): string[] | undefined {
  const texts = tables
    .flatMap((table) => range(Math.min(table.rowCount, 1000)).flatMap((row) => table.rowTexts(row).map(fold)))
    .join('\n');
  const shortest = whole.reduce((least, { length }) => Math.min(least, length), Infinity);
  const isShared = (partOf: (name: string) => string) =>
    whole.every((name) => partOf(name) === partOf(whole[0]));
  const heads = range(shortest).filter((length) => isShared((name) => name.slice(0, length)));
  const tails = range(shortest).filter((length) => isShared((name) => name.slice(name.length - length)));
  const mentioned = new Set(texts.split(/[\n;,>=|[\]{}]| - /).map((text) => text.trim()));
  const isChosen = (name: string) =>
    name !== '' && (mentioned.has(fold(name)) || (name.length > 3 && texts.includes(fold(name))));
  for (const head of heads) {
    for (const tail of tails) {
      const cut = (name: string) => name.slice(head, name.length - tail).trim();
      if (whole.slice(0, 50).map(cut).some(isChosen)) return whole.map(cut);
    }
  }
  return undefined;
}
