import { quote } from '@rsm/stable/internal';
import { parseOrdinal } from '../names/spelling.js';
import {
  isCapacityHeading,
  isChoiceHeading,
  isFormMetadata,
  isNameHeading,
  isScoreHeading,
  wordsOf,
} from '../names/vocabulary.js';
import { type Grid, PREAMBLE, range } from '../tables/table.js';

/** What the words at the top of a table say, before anything is known of its layout. */
export interface Header {
  /** The first row below any title. It is the header if there is one. */
  readonly top: number;
  /** Whether its words show it to be a header. */
  readonly isLabelled: boolean;
  /** Its texts, less those that are names. */
  readonly labels: readonly string[];
  /** −1 for none. */
  readonly capacityColumn: number;
  /** The columns other than the capacity and a form's own records. */
  readonly usable: readonly number[];
  /** Whether the headings hold their point in brackets, as a form's grid does. */
  readonly isForm: boolean;
  /** The columns headed like choices, or a form's grid. */
  readonly choices: readonly number[];
  /** Whether those headings are numbered. */
  readonly isNumbered: boolean;
}

/** What stands in a heading's last brackets, which may hold brackets themselves. */
export function bracketed(heading: string): string | undefined {
  if (!heading.endsWith(']')) return undefined;
  for (let at = heading.length - 1, depth = 0; at >= 0; at--) {
    depth += +(heading[at] === ']') - +(heading[at] === '[');
    if (depth === 0) return heading.slice(at + 1, -1).trim();
  }
  return undefined;
}

/** `isName` tells texts that are declared elsewhere, and so are no headings whatever they say. */
export function readHeader(table: Grid, isName: (id: number) => boolean): Header {
  const labelsOf = (row: number) => {
    const texts = table.rowTexts(row);
    const isTaken = (column: number) => isName(table.cell(row, column));
    const isHeader =
      texts.some((text, column) => column > 0 && isChoiceHeading(text) && !isTaken(column)) ||
      (isNameHeading(texts[0]) &&
        texts.slice(1).every((text) => isCapacityHeading(text) || /^(choice( \d+)?|rank)$/i.test(text)));
    return isHeader ? texts : texts.map((text, column) => (isTaken(column) ? '' : text));
  };
  const isTelling = (text: string, column: number) =>
    column > 0 &&
    (isFormMetadata(text) ||
      isChoiceHeading(text) ||
      isCapacityHeading(text) ||
      isScoreHeading(text) ||
      bracketed(text) !== undefined);
  const first = range(Math.min(PREAMBLE, table.rowCount));
  const widest = Math.max(...first.map((row) => table.filled(row)));
  const wideRow =
    first.find((row) => table.filled(row) > 1 && 2 * table.filled(row) >= Math.min(widest, 6)) ?? 0;
  const labelled =
    first.find((row) => row <= wideRow && table.filled(row) > 1 && labelsOf(row).some(isTelling)) ?? -1;
  const top = labelled >= 0 ? labelled : wideRow;
  const labels = labelsOf(top);

  const capacityColumn = labels.findIndex(isCapacityHeading);
  const rival = labels.findLastIndex(isCapacityHeading);
  if (rival !== capacityColumn) {
    table.reading.fail(
      table.place(top, rival),
      `both ${quote(labels[capacityColumn])} and ${quote(labels[rival])} could be the capacity. Pass over one with --skip-column.`,
    );
  }
  const isMicrosoftForm = labels.some((text) => wordsOf(text) === 'start time');
  const usable = range(table.columnCount).filter(
    (column) =>
      column !== capacityColumn &&
      !isFormMetadata(labels[column] ?? '') &&
      !(isMicrosoftForm && /^id$/i.test(labels[column])),
  );
  const inBrackets = usable.filter((column) => bracketed(labels[column] ?? '') !== undefined);
  const isForm = inBrackets.length > 0;
  const choices = isForm
    ? inBrackets
    : usable.filter(
        (column) => isChoiceHeading(labels[column] ?? '') && (column > 0 || parseOrdinal(labels[0]) >= 0),
      );
  const isNumbered = choices.some((column) => parseOrdinal(labels[column]) >= 0);
  return { top, isLabelled: labelled >= 0, labels, capacityColumn, usable, isForm, choices, isNumbered };
}
