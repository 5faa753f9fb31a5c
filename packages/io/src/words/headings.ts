// Headings that hold a name: "Rank these [Optics]", "Q3: Optics".

/** A heading cut into its question and its point: "Rank these [Optics]" or "Rank these - Optics". */
export function questionIn(heading: string): [question: string, point: string] | undefined {
  for (let at = heading.length - 1, depth = 0; at >= 0 && heading.endsWith(']'); at--) {
    depth += +(heading[at] === ']') - +(heading[at] === '[');
    if (depth === 0) return [heading.slice(0, at), heading.slice(at + 1, -1).trim()];
  }
  const dash = heading.indexOf(' - ');
  return dash > 0 ? [heading.slice(0, dash), heading.slice(dash + 3).trim()] : undefined;
}

const MARK = /[\s:：;,.?_\-–—/|()（）[\]【】]/;
/** A name is looked for before this many of a heading's last marks. */
const LAST_MARKS = 6;

/** Whether a part of a heading has no outer spaces, and closes the brackets that it opens. */
const isWhole = (part: string) =>
  part === part.trim() && part.split(/[([（【]/).length === part.split(/[)\]）】]/).length;

/** Every way to see a heading as a pattern around a name. */
export function cutsOf(heading: string): { pattern: string; name: string }[] {
  const marks =
    heading.length > 400 ? [] : [...heading.split('').keys()].filter((at) => MARK.test(heading[at]));
  const starts = [0, ...marks.map((at) => at + 1)];
  return [heading.length, ...marks.slice(-LAST_MARKS)].flatMap((end) =>
    starts
      .filter((start) => start < end && end - start < heading.length && isWhole(heading.slice(start, end)))
      .map((start) => ({
        pattern: `${heading.slice(0, start)}{}${heading.slice(end)}`,
        name: heading.slice(start, end),
      })),
  );
}

/** Gives the name that stands for `{}` in a heading, or undefined if the heading does not match. */
export function patternOf(reference: string): (heading: string) => string | undefined {
  const at = reference.indexOf('{}');
  const pattern = new RegExp(
    `^${literal(reference.slice(0, at))}(.+)${literal(reference.slice(at + 2))}$`,
    'is',
  );
  // Only the literal parts may be written in another form. The name stays as it is.
  return (heading) => (pattern.exec(heading) ?? pattern.exec(heading.normalize('NFKC')))?.[1].trim();
}

/** Beside punctuation a space may come or go. Elsewhere it must be there, or "Q1 {}" would take "Q10 Kelp". */
function literal(text: string): string {
  const tokens = text.normalize('NFKC').match(/\s+|./gsu) ?? [];
  const isMark = (token: string | undefined) => token !== undefined && /^[!-/:-@[-`{-~–—【】]$/.test(token);
  return tokens
    .map((token, at) => {
      const escaped = token.replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
      if (isMark(token))
        return isMark(tokens[at - 1]) || (isMark(tokens[at - 2]) && /\s/.test(tokens[at - 1]))
          ? `${escaped}\\s*`
          : `\\s*${escaped}\\s*`;
      if (!/\s/.test(token)) return escaped;
      return isMark(tokens[at - 1]) || isMark(tokens[at + 1]) ? '' : '\\s+';
    })
    .join('');
}
