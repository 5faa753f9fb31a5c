/** A list in words, cut short: "Kelp or Reefs, then Dunes". */
export function listInWords(ties: readonly (readonly string[])[]): string {
  const some = (parts: readonly string[], joint: string, count = parts.length) =>
    parts.slice(0, 3).join(joint) + (count > 3 ? ` and ${count - 3} more` : '');
  return some(
    ties.slice(0, 3).map((tie) => some(tie, ' or ')),
    ', then ',
    ties.length,
  );
}
