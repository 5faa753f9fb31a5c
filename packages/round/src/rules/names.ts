import { Names, Reading } from '@rsm/io/internal-values';
import type { MarketData } from '@rsm/io';
import { errorOf, type Party, quote, type Terms } from '@rsm/matching/internal';

/** Finds the agents that a round's rules name, whatever their case or spacing. */
export class Directory {
  private readonly reading = new Reading();
  private readonly names: Partial<Record<Party, Names>> = {};

  constructor(
    private readonly data: MarketData,
    private readonly terms: Terms,
  ) {}

  /** `field` is the round's field that holds the text. The text may begin with its party, as in `left:12`. */
  find(text: string, field: string, among: readonly Party[]): { party: Party; agent: number; name: string } {
    const present = [
      ...new Set(among.map((party) => (party === 'right' ? this.terms.partners : party))),
    ].filter((party) => this.terms.parties.includes(party));
    const prefixed = present.find((party) => text.startsWith(`${party}:`));
    const id = this.reading.pool.add(prefixed ? text.slice(prefixed.length + 1) : text);
    const parties = prefixed ? [prefixed] : present;
    // Someone who types 15 may well mean the agent that a spreadsheet saved as 15.0.
    for (const find of /^\d+$/.test(text) ? (['find'] as const) : (['findExact', 'find'] as const)) {
      const found = parties
        .map((party) => ({ party, agent: this.of(party)[find](id) }))
        .filter(({ agent }) => agent >= 0);
      if (found.length === 1) return { ...found[0], name: this.data[found[0].party]!.names[found[0].agent] };
      if (found.length > 1)
        throw errorOf(
          'name-on-both-sides',
          { field },
          `${quote(text)} is a name on more than one side. Write ${found.map(({ party }) => quote(`${party}:${text}`)).join(' or ')}.`,
          { code: 'RSM_AMBIGUOUS', values: [text] },
        );
    }
    const all = Names.from(
      this.reading,
      'the round',
      parties.flatMap((party) => this.data[party]!.names),
    );
    throw errorOf('unknown-name', { field }, all.whyUnknown(id), { values: [text] });
  }

  private of(party: Party): Names {
    return (this.names[party] ??= Names.from(this.reading, party, this.data[party]!.names));
  }
}
