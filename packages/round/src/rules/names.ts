import { Names, Reading } from '@rsm/io/internal-values';
import type { MarketData } from '@rsm/io';
import { errorOf, ifSo, type Party, quote, type Terms } from '@rsm/matching/internal';
import { RsmError, SIDES } from '@rsm/matching';
import type { Sections } from '@rsm/columns/internal';
import type { Inputs } from '../inputs.js';
import type { Publication } from '../late/publication.js';
import { bareName, GONE, spellingsIn } from '../round/typed-names.js';
import { whichSection } from '../columns/pairs.js';

interface Found {
  readonly party: Party;
  readonly agent: number;
  readonly name: string;
}

/** Finds the agents that a round's rules name, whatever their case or spacing. */
export class Directory {
  private readonly reading = new Reading();
  private readonly names: Partial<Record<Party, Names>> = {};
  private withPlaces: readonly string[] | undefined;
  private withdrawn: ReadonlySet<string> | undefined;
  private published: ReadonlySet<string> | undefined;

  constructor(
    private readonly data: MarketData,
    private readonly terms: Terms,
    private readonly inputs: Inputs,
    private readonly publication: Publication | undefined,
    private readonly sections: Sections | undefined,
  ) {}

  /** The same as `findIfHere`, with each section of a place that has some. */
  findAll(text: string, field: string, among: readonly Party[], wasChecked = false): Found[] {
    const found = this.findIfHere(text, field, among, wasChecked);
    if (found?.party !== 'right' || !this.sections) return found ? [found] : [];
    const { sections } = this;
    return sections
      .titlesOf(found.name)
      .map((name) => ({ party: 'right', agent: sections.indexOf(name), name }));
  }

  /** The same for a list, which has whole places. A right agent's number is then that of its place. */
  findWhole(text: string, field: string, among: readonly Party[]): Found | undefined {
    const found = this.findIfHere(text, field, among);
    if (found?.party !== 'right' || !this.sections) return found;
    const { place, section } = this.sections.partsOf(found.name);
    if (section === null) return { ...found, agent: this.sections.places.indexOf(place) };
    throw errorOf(
      'which-section',
      { field },
      `${quote(text)} is a section, and lists have whole places. Write ${quote(place)}.`,
    );
  }

  /** The title that a text means if it names a place with sections. It must have just one. */
  onlySectionOf(text: string): string | undefined {
    const found = this.of('right').find(this.reading.pool.add(text));
    if (!this.sections || found < this.data.right.names.length) return undefined;
    const titles = this.sections.titlesOf(this.namesOf('right')[found]);
    if (titles.length > 1) throw whichSection(text, titles, undefined);
    return titles[0];
  }

  /**
   * The same as `find`, for a rule that may be older than the files. It follows a corrected name, and gives nothing for someone
   * who has left them. A rule that `wasChecked` fitted the files once, so any name that they lack has left.
   */
  findIfHere(text: string, field: string, among: readonly Party[], wasChecked = false): Found | undefined {
    try {
      return this.find(text, field, among);
    } catch (error) {
      if (!(error instanceof RsmError) || error.messages[0].kind !== 'unknown-name') throw error;
      const { inputs, publication } = this;
      for (const side of SIDES.filter((one) => among.includes(one)))
        for (const [was, is] of publication?.renames[side] ?? [])
          if (bareName(was) === bareName(text)) return this.findIfHere(is, field, [side], true);
      const spellings = spellingsIn(inputs.round.same);
      const meant = spellings.get(bareName(text));
      if (meant !== undefined && !spellings.has(bareName(meant)))
        return this.findIfHere(meant, field, among, wasChecked);
      if (text.startsWith(GONE) || this.wasPublished(text)) return undefined;
      const isEdited = publication?.pending.some(({ edited }) => edited);
      const remedies = [ifSo('The name has been corrected', { needs: { same: 'OLD=NEW' } })];
      if (isEdited && wasChecked)
        inputs.warn('lapsed-rule', `A change names ${quote(text)}, who is no longer in the files.`, {
          remedies,
        });
      if (publication && wasChecked) return undefined;
      if (field !== 'without' && this.hasLeft(text)) return undefined;
      if (isEdited) throw new RsmError([{ ...error.messages[0], remedies }], error.code);
      if (field !== 'without' || publication || !inputs.hasChangedFiles) throw error;
      inputs.lapsed.add(text);
      inputs.warn(
        'lapsed-rule',
        `${quote(text)} has withdrawn, and is not in the files. If their row was not deleted, correct the name.`,
      );
      return undefined;
    }
  }

  /** Whether a name that the files lack is that of someone who has withdrawn. */
  hasLeft(text: string): boolean {
    return (this.withdrawn ??= new Set(this.inputs.round.without?.map(bareName))).has(bareName(text));
  }

  private wasPublished(text: string): boolean {
    return (this.published ??= new Set(this.publication?.names.map(bareName))).has(bareName(text));
  }

  /** `field` is the round's field that holds the text. The text may begin with its party, as in `left:12`. */
  private find(text: string, field: string, among: readonly Party[]): Found {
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
      if (found.length === 1) return { ...found[0], name: this.namesOf(found[0].party)[found[0].agent] };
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
      parties.flatMap((party) => this.namesOf(party)),
    );
    throw errorOf('unknown-name', { field }, all.whyUnknown(id), { values: [text] });
  }

  private of(party: Party): Names {
    return (this.names[party] ??= Names.from(this.reading, party, this.namesOf(party)));
  }

  /** After the right agents come the places that have sections, which are no agents themselves. */
  private namesOf(party: Party): readonly string[] {
    const { sections } = this;
    if (party !== 'right' || !sections) return this.data[party]!.names;
    return (this.withPlaces ??= [...new Set([...sections.titles, ...sections.places])]);
  }
}
