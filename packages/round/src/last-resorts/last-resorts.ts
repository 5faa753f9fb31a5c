// With `unlisted: last`, a left agent accepts the places that it did not list, as last resorts. Whoever listed a place comes first
// there, so last resorts take nothing from the listed pairs. Mostly the listed market is solved alone, and `fill.ts` then hands out
// what is left. Only where they could change its solution does a solver get some of them, as `offers.ts` decides.
import type { MarketData } from '@rsm/io';
import { tiesOf } from '@rsm/matching/internal';
import type { ColumnRules } from '@rsm/columns/internal';
import type { PairList } from '../pairs.js';
import type { OwnLists } from '../rules/listed.js';

/** How many of the last resorts are pairs of the market that is solved. */
export type Offered = 'none' | 'some' | 'all';

/** Who may go where without having asked, and in which order the places take them. Agents go by their numbers in the data. */
export class LastResorts {
  offered: Offered = 'none';
  readonly data: MarketData;
  /** Ranker → left agent → its tie in the ranker's own list. */
  private readonly ranks: ReadonlyMap<number, number>[];
  private readonly takesAll: boolean;
  /** Those who get no last resort: the members of couples, whose lists are of pairs, and those who were left out. */
  private readonly exempt: ReadonlySet<number>;
  private readonly forbidden: ReadonlySet<number>;
  private readonly columns: ColumnRules | undefined;

  constructor(
    readonly lists: OwnLists,
    {
      takesUnranked,
      leftOut,
      forbidden,
      columns,
    }: { takesUnranked: boolean; leftOut: readonly number[]; forbidden: PairList; columns?: ColumnRules },
  ) {
    this.columns = columns;
    const { left, right, supervisors, completion } = (this.data = lists.data);
    const rankers = supervisors ?? right;
    this.ranks = rankers.names.map((_, ranker) => {
      const ties = tiesOf(completion?.given ?? rankers.preferences, ranker);
      return new Map(ties.flatMap((tie, rank) => tie.map((l) => [l, rank] as const)));
    });
    this.takesAll = takesUnranked || Boolean(completion?.takesAll);
    this.exempt = new Set([...leftOut, ...(left.couples ?? []).flatMap(({ members }) => members)]);
    this.forbidden = new Set(
      forbidden.map(([l, r]) => lists.indexOf('left', l) * right.names.length + lists.indexOf('right', r)),
    );
  }

  /** Whether a left agent can have a last resort at all. */
  isOpenTo(l: number): boolean {
    return !this.exempt.has(l);
  }

  /** Whether a place is a last resort of a left agent: it neither listed nor refused the place, which accepts it. */
  allows(l: number, r: number): boolean {
    const { left, right } = this.data;
    return (
      (this.takesAll || this.ranks[this.rankerOf(r)].has(l)) &&
      this.isOpenTo(l) &&
      !this.lists.has(l, r) &&
      !left.refused?.get(l)?.has(r) &&
      !this.forbidden.has(l * right.names.length + r) &&
      (this.columns?.allows(l, r) ?? true)
    );
  }

  allowsPair([left, right]: PairList[0]): boolean {
    const [l, r] = [this.lists.indexOf('left', left), this.lists.indexOf('right', right)];
    return l >= 0 && r >= 0 && this.allows(l, r);
  }

  rankerOf(r: number): number {
    return this.data.supervisors?.supervisorOf[r] ?? r;
  }

  /** Negative if a place takes `a` before `b`, by its own list and then by the priorities. Zero for a tie. */
  compareAt(r: number, a: number, b: number): number {
    const ranks = this.ranks[this.rankerOf(r)];
    const unranked = this.data.left.names.length;
    return (
      (ranks.get(a) ?? unranked) - (ranks.get(b) ?? unranked) ||
      this.byPriority(a, b) ||
      this.byFormulas(r, a, b)
    );
  }

  /** Whether formulas say which last resorts a left agent prefers. */
  get hasPreferences(): boolean {
    return this.columns?.leftOrder.hasPreferences ?? false;
  }

  /** Some last resorts of a left agent as ties, best first. */
  tiesOf(l: number, places: readonly number[]): number[][] {
    return this.columns?.leftOrder.groups(l, places).flat() ?? [[...places]];
  }

  /** The sections of a right agent's place that are tried before it. */
  sectionsBefore(r: number): number[] {
    const { isOrdered, ofPlace, placeOf } = this.columns?.sections ?? {};
    return isOrdered ? ofPlace![placeOf![r]].filter((own) => own < r) : [];
  }

  private byFormulas(r: number, a: number, b: number): number {
    for (const keyOf of this.data.completion?.pairKeys ?? []) {
      const [one, other] = [keyOf(a, this.rankerOf(r)), keyOf(b, this.rankerOf(r))];
      if (one !== other) return one < other ? -1 : 1;
    }
    return 0;
  }

  byPriority(a: number, b: number): number {
    for (const keys of this.data.completion?.priorities ?? [])
      if (keys[a] !== keys[b]) return keys[a] < keys[b] ? -1 : 1;
    return 0;
  }
}
