const PLAIN = /^[!-~]+$/;
const INVISIBLE_EDGES = /^[\s\u200b\u200e\u200f]+|(?<![\s\u200b\u200e\u200f])[\s\u200b\u200e\u200f]+$/g;
const PADDING = /^(n\/?a|#n\/a|n\.a\.|nan|null|none|[-–—]+|0([.,]0+)?)?$/i;

/** A cell as it was meant: no outer spaces, and composed accents. */
export function tidy(text: string): string {
  return PLAIN.test(text) ? text : text.replace(INVISIBLE_EDGES, '').normalize('NFC');
}

/** What the spellings of one name share: it ignores case, spacing, quote style, and how a number is written. */
export function fold(text: string): string {
  const loose = PLAIN.test(text)
    ? text.toLowerCase()
    : tidy(text)
        .normalize('NFKC')
        .toUpperCase()
        .toLowerCase()
        .replace(/\s+/g, ' ')
        .replace(/[‘’]/g, "'")
        .replace(/[‐-–]/g, '-');
  return /^0*(0|[1-9]\d*)(?:[.,]0{1,2})?$/.exec(loose)?.[1] ?? loose;
}

/** Whether a cell that is nobody's name stands for "nothing here". */
export function isPadding(text: string): boolean {
  return PADDING.test(text);
}

/** Whether a text is another with one letter missing, added, changed or swapped. "Lab 1" and "Lab 2" are no slips, nor "Lab" and "Labs". */
export function isSlipFor(text: string, other: string): boolean {
  if (Math.abs(text.length - other.length) > 1 || Math.max(text.length, other.length) < 4) return false;
  let start = 0;
  while (start < text.length && text[start] === other[start]) start++;
  const [a, b] = [text.slice(start), other.slice(start)];
  if (a === '' || b === '' || /\d/.test(a[0] + b[0])) return false;
  const isSwap = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return (
    isSwap || a.slice(1) === b || a === b.slice(1) || (a.slice(1) === b.slice(1) && a.length > 1 && start > 0)
  );
}

/** A number with a decimal point or comma, or a percentage. Anything else is NaN. */
export function parseNumber(text: string): number {
  const match = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s?(%?)$/i.exec(
    text.normalize('NFKC').replace('−', '-'),
  );
  return match ? Number(match[1].replace(',', '.')) / (match[2] ? 100 : 1) : NaN;
}

/** Whether a number could as well have a thousands separator: 1,200 or 1.200. */
export function looksGrouped(text: string): boolean {
  return /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);
}

/** Stands for a formula whose workbook stored 0 in place of its value. */
export const UNCOMPUTED = '#UNCOMPUTED!';

/** Whether a cell shows that its formula failed. */
export function isErrorCell(text: string): boolean {
  return text[0] === '#' && /^#(N\/A|NAME\?|NV|[A-Z/0]{3,10}!)$/.test(text);
}
