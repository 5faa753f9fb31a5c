// A section of a place is a right agent of its own, and goes by a title. Only a result's `matching` has the two parts apart.

/** A section's title, as in "Kelp (morning)". A place that has no sections goes by its name. */
export const sectionTitle = (place: string, section: string | null | undefined): string =>
  section ? `${place} (${section})` : place;

/** A result's pairs, each with its section's title. */
export function titledPairs({
  matching,
  sections,
}: {
  readonly matching: [string, string][];
  readonly sections?: readonly (string | null)[];
}): [string, string][] {
  return sections ? matching.map(([left, place], at) => [left, sectionTitle(place, sections[at])]) : matching;
}
