import { isPadding, tidy } from './spelling.js';

const SEPARATORS = [';', '\n', '|', '>', ','];

/**
 * The names in a cell that holds several, in order, with those that it marks as equal together: "A > B = C",
 * "A; B; C", "{A} {B}" or "['A', 'B']". Where `isName` is given, it decides between the ways to cut.
 */
export function groupsIn(text: string, isName?: (part: string) => boolean): string[][] {
  const bracketed = text[0] === '[' ? inBrackets(text, isName) : undefined;
  if (bracketed) return bracketed;
  // Moodle saves a list as {A} {B}.
  if (/^\{.*\}$/s.test(text)) return alone(text.slice(1, -1).split(/\}[\s;,]*\{/));
  const marks = SEPARATORS.filter((mark) => text.includes(mark));
  const tied = (part: string) =>
    isName && !isName(part) ? part.split(/[=~]/).map(tidy).filter(Boolean) : [part];
  const cutBy = (mark: string | RegExp) => alone(text.split(mark)).map(([part]) => tied(part));
  const fitting =
    isName && [...marks, /\0/, '/', /\s+/].map(cutBy).find((groups) => groups.flat().every(isName));
  return fitting ?? cutBy(marks[0] ?? /\0/);
}

/** The names that a cell may hold. A comma may be part of a name, so it parts names only in a whole list. */
export function partsOf(text: string, isList: boolean): string[] {
  const parts =
    isList || /[;|>=\n]|^\[.*,.*\]$/.test(text)
      ? groupsIn(text)
          .flat()
          .flatMap((part) => part.split('='))
      : [text];
  return parts.map((part) => part.trim()).filter((part) => !isPadding(part));
}

/** Whether a cell's punctuation shows that its names are in order. */
export function showsOrder(text: string): boolean {
  return /[>]|;$|^[{[]/.test(text);
}

/** A bracket, a text in either kind of quotes, or a bare text. */
const TOKEN = /\s*(?:([[\](),])|"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'(?=\s*(?:[,\])']|$))|([^[\],]+))/gy;

/** A list as Python, NumPy or JSON prints it, in which an inner list is a tie. Undefined if the text is no such list. */
function inBrackets(text: string, isName?: (part: string) => boolean): string[][] | undefined {
  const groups: string[][] = [];
  let depth = 0;
  let isClosed = false;
  for (const [, mark, double, single, bare] of text.matchAll(TOKEN)) {
    if (isClosed) return undefined;
    if (mark === '[' || mark === '(') {
      if (++depth === 2) groups.push([]);
    } else if (mark === ']' || mark === ')') isClosed = --depth === 0;
    else if (mark === undefined) {
      const isSpaced =
        bare !== undefined && !text.includes(',') && (isName ? !isName(tidy(bare)) : /^[\d\s.]+$/.test(bare));
      const names = isSpaced ? bare.trim().split(/\s+/) : [tidy(bare ?? unescaped(double ?? single))];
      if (depth > 1) groups.at(-1)!.push(...names.filter(Boolean));
      else groups.push(...alone(names));
    }
  }
  return isClosed ? groups.filter(({ length }) => length > 0) : undefined;
}

/** JSON writes é as \u00e9, and both languages put a backslash before a quote. */
const unescaped = (text: string) =>
  text.replace(
    /\\(?:u([\da-f]{4})|(.))/gi,
    (_, code, other) => other ?? String.fromCharCode(parseInt(code, 16)),
  );

const alone = (parts: string[]) =>
  parts
    .map(tidy)
    .filter(Boolean)
    .map((part) => [part]);
