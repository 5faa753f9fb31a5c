import { Table } from '../grid/table.js';
import type { ReadOptions } from '../input/options.js';
import { type Document, LIST, MAP } from './document.js';
import { isNothing } from './lists.js';

/** Whether a document is to be read as tables: it holds lists of records, or rules name its fields. */
export function isRecords(
  document: Document,
  { columns = [], capacities, leftCapacities, supervisors }: ReadOptions,
): boolean {
  const holdsRecords = (node: number) =>
    document.kind(node) === LIST && document.after(node) > node + 1 && document.kind(node + 1) === MAP;
  const parts = document.kind(0) === MAP ? document.keys(0).map((key) => key + 1) : [];
  const hasOnlyRecords =
    parts.some(holdsRecords) && parts.filter((node) => document.kind(node) === MAP).length === 0;
  return (
    holdsRecords(0) ||
    hasOnlyRecords ||
    (columns.length > 0 && (capacities ?? leftCapacities ?? supervisors) === undefined)
  );
}

/**
 * A document's collections as tables, with a row for each record or key and a column for each field. A list takes a column
 * for each item, and a map one headed "field [key]" for each key. With `isOneSide`, the whole document is one collection.
 */
export function tablesIn(document: Document, isOneSide: boolean): Table[] {
  const isCollection = (node: number) =>
    document.kind(node) === MAP || (document.kind(node) === LIST && document.kind(node + 1) === MAP);
  const parts = document.kind(0) === MAP ? document.keys(0) : [];
  const isWhole =
    document.kind(0) !== MAP ||
    (isOneSide && parts.length > 1) ||
    !parts.some((key) => isCollection(key + 1));
  if (isWhole) return [tableFrom(document, 0, undefined)];
  return parts
    .filter((key) => isCollection(key + 1))
    .map((key) => tableFrom(document, key + 1, document.text(key)));
}

function tableFrom(document: Document, collection: number, field: string | undefined): Table {
  const textOf = (node: number): string =>
    document.kind(node) === LIST
      ? document
          .items(node)
          .map((item) => document.text(item))
          .join('; ')
      : isNothing(document, node)
        ? ''
        : document.text(node);
  const cellsOf = (heading: string, node: number): [string, string[]][] => {
    if (document.kind(node) === MAP)
      return document.keys(node).map((key) => [`${heading} [${document.text(key)}]`, [textOf(key + 1)]]);
    return [[heading, (document.kind(node) === LIST ? document.items(node) : [node]).map(textOf)]];
  };
  const fieldsOf = (node: number) =>
    document.kind(node) === MAP
      ? [...document.fields(node)].flatMap(([key, value]) => cellsOf(key, value))
      : cellsOf('Choice', node);
  const records = (
    document.kind(collection) === MAP
      ? document.keys(collection).map((key) => [...cellsOf('Name', key), ...fieldsOf(key + 1)])
      : document.kind(collection) === LIST
        ? document.items(collection).map(fieldsOf)
        : []
  ).map((cells) => new Map(cells));
  const widths = new Map<string, number>();
  for (const record of records)
    for (const [heading, { length }] of record)
      widths.set(heading, Math.max(length, widths.get(heading) ?? 1));

  const table = new Table(document.reading, { file: document.name, field }, field ?? document.name);
  for (const record of [undefined, ...records]) {
    for (const [heading, width] of widths)
      for (let at = 0; at < width; at++) table.addCell(record ? (record.get(heading)?.[at] ?? '') : heading);
    table.endRow();
  }
  return table;
}
