import type { Name, Place, Remedy, Side } from '@rsm/stable';
import { ifSo, placeWords, quote, type Where } from '@rsm/stable/internal';
import { distance } from 'fastest-levenshtein';
import { IntList } from './int-list.js';
import type { Reading } from './reading.js';
import { fold } from '../words/spelling.js';
import { suggestsCapacity } from '../words/vocabulary.js';

const UNKNOWN = -1;
const AMBIGUOUS = -2;

const isSmallNumber = (text: string) => /^\d{1,3}$/.test(text);

/** The index of the candidate that a text is most likely a misspelling of, or −1. */
export function nearest(text: string, candidates: readonly string[]): number {
  let [best, least] = [-1, Math.min(Math.max(2, text.length / 2), 12)];
  candidates.forEach((name, i) => {
    if (Math.abs(name.length - text.length) >= least || name.length > 200) return;
    const edits = distance(text, name);
    if (edits < least) [best, least] = [i, edits];
  });
  return best;
}

export const meansNoAnswer = (text: string): Remedy =>
  ifSo('It means "no answer"', { change: { blank: [text] } });

export const means = (typed: string, name: string): Remedy =>
  ifSo(`It means ${quote(name)}`, { change: { same: [`${typed}=${name}`] } });

/** The declared names of one side. An exact spelling wins; any other must fit exactly one name. */
export class Names {
  /** Agent → the id of its name. */
  readonly ids: number[] = [];
  /** Text → 1 + the agent declared by it. */
  private readonly exact = new IntList();
  /** Folded text → 1 + the agent, or `AMBIGUOUS` + 1. It covers the first `folded` agents. */
  private readonly loose = new IntList();
  private folded = 0;
  /** Finds a text in the first rows of the table that declares these names. One that is unknown there hints at a misreading. */
  findInHead: ((id: number) => Place | undefined) | undefined;

  constructor(
    readonly reading: Reading,
    /** Where these names are declared, for messages. */
    readonly home: string,
  ) {}

  /** The names of a side of a market. Those of several sides are numbered in one run. */
  static of(reading: Reading, ...sides: Side<Name>[]): Names {
    const names = new Names(reading, `the market's ${sides.map(({ label }) => label).join(' or ')}`);
    for (const side of sides) {
      for (let agent = 0; agent < side.size; agent++) names.add(reading.pool.add(String(side.nameOf(agent))));
    }
    return names;
  }

  static from(reading: Reading, home: string, all: readonly string[]): Names {
    const names = new Names(reading, home);
    for (const name of all) names.add(reading.pool.add(name));
    return names;
  }

  nameOf(agent: number): string {
    return this.reading.text(this.ids[agent]);
  }

  /** The agent of exactly this name, or a negative number. */
  findExact(id: number): number {
    return id < this.exact.values.length ? this.exact.values[id] - 1 : UNKNOWN;
  }

  /** The agent that a text means, or a negative number. */
  find(id: number): number {
    const agent = this.findExact(id);
    if (agent >= 0) return agent;
    for (; this.folded < this.ids.length; this.folded++) {
      const key = this.reading.key(this.ids[this.folded]);
      const loose = this.loose.reserve(key + 1);
      loose[key] = 1 + (loose[key] === 0 ? this.folded : AMBIGUOUS);
    }
    return (this.loose.values[this.reading.key(id)] ?? 0) - 1;
  }

  readonly has = (text: string): boolean => this.find(this.reading.pool.add(text)) >= 0;

  /** Reports a text that `find` could not place. */
  reportUnknown(id: number, place: Where, remedies: Remedy[] = []): void {
    const values = [this.reading.text(id)];
    this.reading.problem('unknown-name', place, this.whyUnknown(id), {
      values,
      remedies,
    });
  }

  /** The same for a cell of choices, which may hold a form's prompt. */
  reportChoice(id: number, place: Place): void {
    const [text, near] = [this.reading.text(id), this.nearestTo(id)];
    // A small number is more likely a count or a rank, which would be lost as "no answer". So would "2 seats".
    const isCount = isSmallNumber(text) || suggestsCapacity(text);
    const hasNoRemedy = this.find(id) === AMBIGUOUS || (near < 0 && isCount);
    this.reportUnknown(
      id,
      place,
      hasNoRemedy ? [] : [near < 0 ? meansNoAnswer(text) : means(text, this.nameOf(near))],
    );
  }

  whyUnknown(id: number): string {
    const text = this.reading.text(id);
    const folded = fold(text);
    if (this.find(id) === AMBIGUOUS) {
      const rivals = this.ids.map((own) => this.reading.text(own)).filter((name) => fold(name) === folded);
      return `${quote(text)} could be ${rivals.slice(0, 5).map(quote).join(' or ')}. Spell it exactly.`;
    }
    const near = this.nearestTo(id);
    const cell = near < 0 && !isSmallNumber(text) ? this.findInHead?.(id) : undefined;
    if (cell)
      return `${quote(text)} stands in ${placeWords(cell)}, but was not read as a name there. If it is one, lay that table out with a header, and then a row for each name.`;
    // One number is always near another, so a missing row is as likely as a slip.
    const isNumbered = near >= 0 && folded.replace(/\d/g, '') === fold(this.nameOf(near)).replace(/\d/g, '');
    const remedy =
      near >= 0
        ? `${isNumbered ? 'If its row is missing, put it back. ' : ''}Did you mean ${quote(this.nameOf(near))}?`
        : `Correct the name, or add it there.${isSmallNumber(text) || suggestsCapacity(text) ? ' If it is a capacity or a rank, give it a column headed "Capacity" or "Rank".' : ''}`;
    return `${quote(text)} is not a name in ${this.home}. ${remedy}`;
  }

  nearestTo(id: number): number {
    const folded = (own: number) => this.reading.text(this.reading.key(own));
    return nearest(folded(id), this.ids.map(folded));
  }

  protected add(id: number): number {
    return (this.exact.reserve(id + 1)[id] = this.ids.push(id)) - 1;
  }
}
