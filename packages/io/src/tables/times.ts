const DATE =
  /^(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})\.?,?[ T]+(\d{1,2})[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?\s*(?:([ap])\.? ?m)?/i;

export function looksLikeTime(text: string): boolean {
  return DATE.test(text);
}

/** A number that rises with a timestamp, if its day comes first and if its month does. NaN where that cannot be. */
export function readingsOf(text: string): [dayFirst: number, monthFirst: number] {
  const match = DATE.exec(text);
  if (!match) return [NaN, NaN];
  const [a, b, c, hour, minute, second] = match.slice(1, 7).map((digits) => Number(digits ?? 0));
  const hours = match[7] ? (hour % 12) + (match[7].toLowerCase() === 'p' ? 12 : 0) : hour;
  const at = (year: number, month: number, day: number) =>
    month > 12 ? NaN : (((year % 100) * 13 + month) * 32 + day) * 86400 + hours * 3600 + minute * 60 + second;
  return match[1].length === 4 ? [at(a, b, c), at(a, b, c)] : [at(c, b, a), at(c, a, b)];
}
