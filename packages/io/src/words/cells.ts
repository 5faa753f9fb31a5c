import { tidy } from './spelling.js';

const SEPARATORS = [';', '\n', '|', '>', ','];

/**
 * The names in a cell that holds several, in order, with those that it marks as equal together: "A > B = C",
 * "A; B; C", "{A} {B}" or "['A', 'B']". Where `isName` is given, it decides between the ways to cut.
 */
export function groupsIn(text: string, isName?: (part: string) => boolean): string[][] {
  // A data frame saves a list as ['A', 'B'], and Moodle as {A} {B}.
  if (/^\[(['"].*['"])?\]$/s.test(text)) return alone(text.slice(2, -2).split(/['"], ?['"]/));
  if (/^\{.*\}$/s.test(text)) return alone(text.slice(1, -1).split(/\}[\s;,]*\{/));
  const marks = SEPARATORS.filter((mark) => text.includes(mark));
  const tied = (part: string) =>
    isName && !isName(part) ? part.split(/[=~]/).map(tidy).filter(Boolean) : [part];
  const cutBy = (mark: string | RegExp) => alone(text.split(mark)).map(([part]) => tied(part));
  const fitting =
    isName && [...marks, /\0/, '/', /\s+/].map(cutBy).find((groups) => groups.flat().every(isName));
  return fitting ?? cutBy(marks[0] ?? /\0/);
}

/** Whether a cell's punctuation shows that its names are in order. */
export function showsOrder(text: string): boolean {
  return /[>]|;$|^[{[]/.test(text);
}

const alone = (parts: string[]) =>
  parts
    .map(tidy)
    .filter(Boolean)
    .map((part) => [part]);
