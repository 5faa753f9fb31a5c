import { hideStage } from './progress.js';

export const EXIT = { failedCheck: 1, badInput: 2, fault: 70, interrupted: 130 };

/** A line of output. Whatever it holds stays one line of text. */
export type Line = string | { readonly heading: string } | false | undefined;

/** Control characters, and the marks that reverse the direction of text. */
// eslint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** The same, less the line feed. Both spell out \p{Cc}, which is several times slower on long output. */
// eslint-disable-next-line no-control-regex
const UNSAFE_IN_TEXT = /[\0-\t\v-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

const spell = (mark: string) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    if (stream === process.stdout) printError(`error: cannot write the output: ${error.message}.`);
    process.exit(EXIT.badInput);
  });
}

/** Prints a whole document. In JSON, the escapes that this adds mean the same characters. */
export function printRaw(text: string): void {
  hideStage();
  process.stdout.write(text.replace(UNSAFE_IN_TEXT, spell));
}

export function printJson(value: object): void {
  printRaw(`${JSON.stringify(value)}\n`);
}

export function printLines(lines: readonly Line[]): void {
  const isStyled = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  const render = (line: Line) => {
    if (line === false || line === undefined) return '';
    if (typeof line === 'string') return `${line.replace(UNSAFE, spell)}\n`;
    const heading = line.heading.replace(UNSAFE, spell);
    return isStyled ? `\n\x1b[1m${heading}\x1b[22m\n` : `\n${heading}\n`;
  };
  hideStage();
  process.stdout.write(lines.map(render).join('').replace(/^\n/, ''));
}

export function printError(text: string): void {
  hideStage();
  process.stderr.write(`${text.replace(UNSAFE_IN_TEXT, spell)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) printError(`warning: ${warning.replaceAll('\n', spell)}`);
}

/** How many items of a long list to show: on a terminal a screenful, and in a pipe all. */
export function screenful(): number {
  return process.stdout.isTTY ? 20 : Infinity;
}

/** Indented columns. `align` has an `l` or `r` for each. */
export function columns(rows: readonly (readonly (string | number)[])[], align: string): string[] {
  const cells = rows.map((row) => row.map((cell) => String(cell).replace(UNSAFE, spell)));
  const widths = [...align].map((_, i) =>
    Math.min(
      100,
      cells.reduce((width, row) => Math.max(width, widthOf(row[i])), 0),
    ),
  );
  const pad = (cell: string, i: number) => {
    const spaces = ' '.repeat(Math.max(0, widths[i] - widthOf(cell)));
    return align[i] === 'r' ? spaces + cell : cell + spaces;
  };
  return cells.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

/** Accents take no column of a terminal, and East Asian characters and emoji take two. */
function widthOf(text: string): number {
  if (!/[\u0300-\u1fff\u2070-\uffff]/.test(text)) return text.length;
  // As literals, these would load Unicode's tables at every start.
  const wide = new RegExp(
    '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{Emoji_Presentation}]',
    'gu',
  );
  return [...text.replace(new RegExp('\\p{Mn}', 'gu'), '').replace(wide, '..')].length;
}
