import { errorOf, quote, toDo } from '@rsm/stable/internal';
import type { ReadOptions } from '../input/options.js';
import { fold } from '../words/spelling.js';
import { isCapacityHeading, isRemarks, mentionsCapacity, leftness } from '../words/vocabulary.js';
import type { Table } from '../grid/table.js';

/** The tables of one market, by role. */
export interface MarketTables {
  left: Table;
  right?: Table;
  leftCapacities?: Table;
  capacities?: Table;
}

/** Tells which sheet of a workbook is which, by their names, then by who has capacities, then by order. */
export function assignSheets(file: string, sheets: Table[], options: ReadOptions): MarketTables {
  const refuse = (fault: string) =>
    errorOf(
      'which-sheets',
      file,
      `${fault}. Its sheets are ${sheets.map(({ title }) => quote(title)).join(', ')}.`,
      {
        code: 'RSM_AMBIGUOUS',
        remedies: [toDo('Name the left sheet and then the right', { needs: { sheet: 'NAME' } })],
      },
    );
  const named = options.sheets?.map((name) => {
    const sheet = sheets.find(({ title }) => fold(title) === fold(name));
    if (!sheet) throw refuse(`there is no sheet ${quote(name)}`);
    return sheet;
  });
  const hasCapacityColumn = (sheet: Table) =>
    [0, 1, 2].some((row) => sheet.rowTexts(row).some(isCapacityHeading));
  const isSeats = (sheet: Table) =>
    mentionsCapacity(sheet.title) || (sheet.columnCount === 2 && hasCapacityColumn(sheet));
  const leftnessOf = (sheet: Table) =>
    2 * (leftness(sheet.title) || leftness(sheet.text(0, 0))) - +hasCapacityColumn(sheet);

  const shown = sheets.some(({ facts }) => !facts.isHidden)
    ? sheets.filter(({ facts }) => !facts.isHidden)
    : sheets;
  const hidden = sheets.filter((sheet) => !shown.includes(sheet) && !named?.includes(sheet));
  if (hidden.length > 0)
    sheets[0].reading.notes.push(
      `${file}: passing over the hidden ${hidden.map(({ title }) => `sheet ${quote(title)}`).join(', ')}.`,
    );
  const used = shown.length > 1 ? shown.filter(({ title }) => !isRemarks(title)) : shown;
  const sides = named ?? used.filter((sheet) => used.length === 1 || !isSeats(sheet));
  // A side that ranks nobody may have nothing but capacities.
  if (!named && used.length === 2)
    sides.push(...used.filter((sheet) => !sides.includes(sheet) && !mentionsCapacity(sheet.title)));
  if (sides.length === 0 || sides.length > 2) throw refuse('it is not clear which sheets hold the two sides');
  const [left, right] = named ?? sides.sort((a, b) => leftnessOf(b) - leftnessOf(a));
  const seats = used.filter((sheet) => isSeats(sheet) && !sides.includes(sheet));
  const [forLeft, forRight] = [true, false].map((isLeft) =>
    seats.filter(({ title }) => leftness(title) > 0 === isLeft),
  );
  if (forLeft.length > 1 || forRight.length > 1)
    throw refuse('several sheets hold capacities for one side; keep one');
  const unread = shown.filter((sheet) => !sides.includes(sheet) && !seats.includes(sheet));
  if (unread.length > 0)
    left.reading.notes.push(
      `${file}: passing over the ${unread.map(({ title }) => `sheet ${quote(title)}`).join(', ')}.`,
    );
  return { left, right, leftCapacities: forLeft[0], capacities: forRight[0] };
}
