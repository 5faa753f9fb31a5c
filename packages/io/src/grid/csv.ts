import type { Reading } from '../input/reading.js';
import { Table } from './table.js';

/** What a spreadsheet would run as a formula, perhaps behind the apostrophes that guard it. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** An apostrophe in front keeps a spreadsheet from running a name. Reading takes it off again. */
export const guardFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

const unguard = (text: string) => (text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text);

export async function parseCsv(name: string, source: string, reading: Reading): Promise<Table> {
  const hint = /^"?sep=(.)"?[,;\t]*(\r\n|\n|\r)/i.exec(source);
  // Some programs end a file with Ctrl-Z.
  const body = source.slice(hint?.[0].length, source.endsWith('\x1a') ? -1 : undefined);
  // A table that was pasted from a chat or a page may still have its fence.
  const text = /^\s*```/.test(body) ? body.replace(/^```\w*[,;\t ]*$/gm, '') : body;
  const delimiter = hint?.[1] ?? detectDelimiter(text);
  const empty = () => new Table(reading, { file: name }, name, {}, unguard);
  return split(empty(), text, delimiter.charCodeAt(0)) ?? parseQuoted(empty(), text, delimiter);
}

const [QUOTE, LF, CR] = [0x22, 0x0a, 0x0d];

/** Cuts the cells in place, which is several times faster than a parser. It leaves irregular quotes to one. */
function split(table: Table, text: string, delimiter: number): Table | undefined {
  for (let at = 0; at <= text.length; at++) {
    const from = at;
    let code = at < text.length ? text.charCodeAt(at) : LF;
    if (code === QUOTE) {
      let isDoubled = false;
      for (at++; at < text.length; at++) {
        if (text.charCodeAt(at) !== QUOTE) continue;
        if (at + 1 === text.length || text.charCodeAt(at + 1) !== QUOTE) break;
        isDoubled = true;
        at++;
      }
      if (at >= text.length) return undefined;
      if (isDoubled) table.addCell(text.slice(from + 1, at).replaceAll('""', '"'));
      else table.addCell(text, from + 1, at);
      code = ++at < text.length ? text.charCodeAt(at) : LF;
      if (code !== delimiter && code !== LF && code !== CR) return undefined;
    } else {
      for (
        ;
        code !== delimiter && code !== LF && code !== CR;
        code = ++at < text.length ? text.charCodeAt(at) : LF
      )
        if (code === QUOTE) return undefined;
      table.addCell(text, from, at);
    }
    if (code !== delimiter) table.endRow();
    if (code === CR && text[at + 1] === '\n') at++;
  }
  return table;
}

async function parseQuoted(table: Table, text: string, delimiter: string): Promise<Table> {
  const { parse, CsvError } = await import('#csv-parse');
  let rows = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record: (cells: string[]) => {
        for (const cell of cells) table.addCell(cell);
        table.endRow();
        rows++;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const fault =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quote opens and never closes'
        : 'text follows a closing quote';
    table.reading.fail(
      'syntax',
      { ...table.whole, row: rows + 1 },
      `${fault}. Put the whole cell in quotes, and double each quote inside it.`,
    );
  }
  return table;
}

/** The delimiter that most lines hold. Where that ties, a tab, or else the one that comes first in a line. */
function detectDelimiter(text: string): string {
  const lines = text
    .slice(0, 1 << 20)
    .replace(/(?<=^|[,;\t\r\n] ?)"[^"]*(?:""[^"]*)*"/g, '')
    .split(/[\r\n]+/, 100);
  // A comma before a space is more likely part of a name, as in "Doe, Jane".
  const firsts = lines.map((line) => /[;\t|]|,(?! )/.exec(line)?.[0]);
  const score = (delimiter: string) =>
    1000 * lines.filter((line) => line.includes(delimiter)).length +
    (delimiter === '\t' ? 500 : firsts.filter((first) => first === delimiter).length);
  const best = [',', ';', '\t', '|'].reduce((a, b) => (score(b) > score(a) ? b : a));
  return score(best) < 1000 ? ',' : best;
}
