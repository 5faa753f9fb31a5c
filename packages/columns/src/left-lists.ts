// The left side's lists as a solver gets them: of sections, with their ties ordered by the preference formulas.
import { IntList } from '@rsm/io/internal-values';
import type { PackedLists } from '@rsm/stable';
import { errorOf, tiesOf } from '@rsm/stable/internal';
import type { SideData } from '@rsm/io';
import type { OfPair } from './formula/of-pair.js';
import type { Sections } from './sections.js';

/** Where the left side gave no lists: the most pairs that are looked at, and the most that are kept. */
export const MAX_PAIRS = { examined: 50_000_000, allowed: 10_000_000 };

/** What orders a left agent's ties. */
export class LeftOrder {
  constructor(
    private readonly sections: Sections,
    private readonly allows: OfPair<boolean>,
    private readonly preferences: readonly OfPair<number>[],
  ) {}

  get hasPreferences(): boolean {
    return this.preferences.length > 0;
  }

  /**
   * Some sections as groups that the formulas cannot tell apart, best first. Each group is a list of ties, which are several
   * only where sections are ordered. Then the first sections of all its places come before the second ones.
   */
  groups(l: number, sections: readonly number[]): number[][][] {
    const { placeOf, ofPlace, isOrdered } = this.sections;
    const groups =
      this.hasPreferences && sections.length > 1 ? this.byPreference(l, sections) : [[...sections]];
    if (!isOrdered) return groups.map((group) => [group]);
    return groups.map((group) => {
      const ties: number[][] = [];
      for (const r of group) (ties[r - ofPlace[placeOf[r]][0]] ??= []).push(r);
      return ties.filter(Boolean);
    });
  }

  /** No formula is worked out for a pair that is not allowed. Those come last. */
  private byPreference(l: number, sections: readonly number[]): number[][] {
    const keyed = sections.map((r) => {
      const isAllowed = this.allows(l, r);
      return { r, keys: this.preferences.map((value) => (isAllowed ? value(l, r) : -Infinity)) };
    });
    const compare = (a: (typeof keyed)[0], b: typeof a) => {
      const k = a.keys.findIndex((key, at) => key !== b.keys[at]);
      return k < 0 ? 0 : b.keys[k] - a.keys[k];
    };
    const groups: number[][] = [];
    keyed.sort(compare).forEach((own, at) => {
      if (at === 0 || compare(keyed[at - 1], own) !== 0) groups.push([]);
      groups.at(-1)!.push(own.r);
    });
    return groups;
  }

  /**
   * The lists of sections, from the `given` lists of places. A tie that is put in order still counts as one choice. Those whose
   * list `isMade` get all that is allowed and that they have not `refused`, and each group of that counts as a choice.
   */
  lists(
    given: PackedLists,
    isMade: ((l: number) => boolean) | undefined,
    refused: SideData['refused'],
  ): PackedLists {
    const { ofPlace } = this.sections;
    const count = given.start.length - 1;
    const allowedFor = isMade && this.allowedPairs(count, isMade, refused);
    const [start, entries, tiers, choiceNumbers] = Array.from({ length: 4 }, () => new IntList());
    const add = (ties: number[][], choice: number) => {
      for (const tie of ties) {
        const tier = entries.length;
        for (const r of tie) {
          entries.push(r);
          tiers.push(tier);
          choiceNumbers.push(choice);
        }
      }
    };
    const tiesAt = ofPlace.map((own) => (this.sections.isOrdered ? own.map((r) => [r]) : [own]));
    start.push(0);
    for (let l = 0; l < count; l++) {
      if (isMade?.(l)) this.groups(l, allowedFor!(l)).forEach((ties, at) => add(ties, at + 1));
      tiesOf(given, l).forEach((places, at) => {
        // Most choices are one place, whose sections need no sorting.
        if (places.length === 1 && !this.hasPreferences) return add(tiesAt[places[0]], at + 1);
        for (const ties of this.groups(
          l,
          places.flatMap((place) => ofPlace[place]),
        ))
          add(ties, at + 1);
      });
      start.push(entries.length);
    }
    return {
      start: start.view(),
      entries: entries.view(),
      tiers: tiers.view(),
      choiceNumbers: choiceNumbers.view(),
    };
  }

  /** Gives the sections that each made list holds. They are all found before any is ordered, so that too many are refused soon. */
  private allowedPairs(count: number, isMade: (l: number) => boolean, refused: SideData['refused']) {
    const { placeOf } = this.sections;
    if (count * placeOf.length > MAX_PAIRS.examined)
      throw tooMany(
        `${count} × ${placeOf.length} pairs would have to be looked at`,
        MAX_PAIRS.examined,
        'Give lists, or split the round.',
      );
    const [start, allowed] = [new Int32Array(count + 1), new IntList()];
    for (let l = 0; l < count; l++) {
      const [vetoes, end] = [refused?.get(l), isMade(l) ? placeOf.length : 0];
      for (let r = 0; r < end; r++) if (!vetoes?.has(placeOf[r]) && this.allows(l, r)) allowed.push(r);
      if (allowed.length > MAX_PAIRS.allowed)
        throw tooMany('too many pairs are allowed', MAX_PAIRS.allowed, 'Allow fewer, or give lists.');
      start[l + 1] = allowed.length;
    }
    return (l: number) => [...allowed.values.subarray(start[l], start[l + 1])];
  }
}

function tooMany(what: string, limit: number, remedy: string) {
  const text = `The left side gave no lists, so ${what}, and the limit is ${limit / 1e6} million. ${remedy}`;
  return errorOf('too-large', undefined, text, { code: 'RSM_TOO_LARGE' });
}
