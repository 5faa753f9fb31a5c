import { range, type Table } from './table.js';

/** Qualtrics heads its columns with codes, then the questions, then perhaps import ids. Only the questions are kept. */
export function withOneHeader(table: Table): Table {
  const isImport = table.rowTexts(2).some((text) => text.startsWith('{"ImportId"'));
  const codes = table.rowTexts(0);
  if (!isImport && !(codes.includes('StartDate') && table.rowTexts(1).includes('Start Date'))) return table;
  // Its own columns include empty names and emails, and numbers such as the progress.
  const isOwn = (column: number) =>
    /^(Status|IPAddress|Progress|Duration.*|Finished|Location.+|DistributionChannel|UserLanguage)$/.test(
      codes[column],
    );
  return table.mapped((texts, row) =>
    row === 0 || (row === 2 && isImport)
      ? []
      : texts.map((text, column) => (isOwn(column) && row > 1 ? '' : text)),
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
