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
  const text = source.slice(hint?.[0].length, source.endsWith('\x1a') ? -1 : undefined);
  const delimiter = hint?.[1] ?? detectDelimiter(text);
  const table = new Table(reading, name, name, unguard);
  if (text.includes('"')) await parseQuoted(table, text, delimiter);
  else splitPlain(table, text, delimiter.charCodeAt(0));
  return table;
}

/** Without quotes there is nothing to parse, and cutting cells in place is several times faster. */
function splitPlain(table: Table, text: string, delimiter: number): void {
  for (let from = 0, at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0x0a;
    if (code !== delimiter && code !== 0x0a && code !== 0x0d) continue;
    table.addCell(text, from, at);
    if (code !== delimiter) table.endRow();
    if (code === 0x0d && text[at + 1] === '\n') at++;
    from = at + 1;
  }
}

async function parseQuoted(table: Table, text: string, delimiter: string): Promise<void> {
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
      `${table.name}, row ${rows + 1}`,
      `${fault}. Put the whole cell in quotes, and double each quote inside it.`,
    );
  }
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
