import { quote } from '@rsm/stable/internal';
import { PREAMBLE, range, type Table } from './table.js';

/** Qualtrics heads its columns with codes, then the questions, then perhaps import ids. Only the questions are kept, and only finished answers. */
export function withOneHeader(table: Table): Table {
  const isImport = table.rowTexts(2).some((text) => text.startsWith('{"ImportId"'));
  const codes = table.rowTexts(0);
  if (!isImport && !(codes.includes('StartDate') && table.rowTexts(1).includes('Start Date'))) return table;
  // Its own columns include empty names and emails, and numbers such as the progress.
  const isOwn = (column: number) =>
    /^(Status|IPAddress|Progress|Duration.*|Finished|Location.+|DistributionChannel|UserLanguage)$/.test(
      codes[column],
    );
  const cell = (row: number, code: string) => table.text(row, codes.indexOf(code));
  const answers = range(table.rowCount).slice(isImport ? 3 : 2);
  const previews = answers.filter(
    (row) =>
      /preview|test|spam|vorschau|aperçu|vista previa|^(1|2|8|9|12|17)$/i.test(cell(row, 'Status')) ||
      cell(row, 'DistributionChannel') === 'preview',
  );
  const unfinished = answers.filter(
    (row) => /^(0|fals|faux|onwaar)/i.test(cell(row, 'Finished')) && !previews.includes(row),
  );
  for (const [rows, what] of [
    [previews, 'a preview, a test or spam'],
    [unfinished, 'a response that was never finished'],
  ] as const) {
    const more =
      rows.length > 1
        ? ` So were ${rows.length - 1} more, in rows ${rows
            .slice(1, 20)
            .map((row) => table.rowNumber(row))
            .join(', ')}.`
        : '';
    if (rows.length > 0)
      table.reading.warn(
        'unread-row',
        { ...table.whole, row: table.rowNumber(rows[0]) },
        `this is ${what}, and was left out.${more}`,
      );
  }
  const dropped = new Set([0, ...(isImport ? [2] : []), ...previews, ...unfinished]);
  return table.mapped((texts, row) =>
    dropped.has(row) ? [] : texts.map((text, column) => (isOwn(column) && row > 1 ? '' : text)),
  );
}

/** A table of one column may be lists with spaces between the names. It is, unless `other` uses its lines as names. */
export function splitAtSpaces(table: Table, other: Table | undefined): Table {
  const lines = range(table.columnCount === 1 ? table.rowCount : 0).map((row) => table.text(row, 0));
  if (2 * lines.filter((line) => /\s/.test(line)).length <= lines.length - 1 || lines.length === 0)
    return table;
  const used = new Set(
    range(other?.rowCount ?? 0).flatMap((row) =>
      other!.rowTexts(row).flatMap((text) => [text, ...text.split(';')]),
    ),
  );
  if (lines.some((line) => /\s/.test(line) && used.has(line))) return table;
  return table.mapped(([line]) => line.replace(/^(\S+):\s/, '$1 ').split(/\s+/));
}

/** Refuses a list in square brackets that was saved without quotes, so that its commas cut it into cells. */
export function requireWholeLists(table: Table): void {
  for (const row of range(Math.min(PREAMBLE, table.rowCount))) {
    const texts = table.rowTexts(row);
    const first = texts.findIndex((text) => text.startsWith('[') && !text.includes(']'));
    const last = texts.findIndex((text, at) => at > first && text.endsWith(']') && !text.includes('['));
    if (first < 0 || last < 0 || table.reading.wasSaved) continue;
    table.reading.fail(
      'bad-value',
      table.place(row, first),
      `the list ${quote(texts.slice(first, last + 1).join(', '))} runs over several cells. Put each list in double quotes, or remove the brackets.`,
    );
  }
}
