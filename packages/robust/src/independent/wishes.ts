/** One who may want an agent: where it stands in the agent's list, and the chance that it does. */
export type Suitor = readonly [position: number, chance: number];

/** Which entries one agent wants, as things stand in one matching, when its true list is uncertain. No position is a partner's. */
export interface Wishes {
  /** It wants none below this position. */
  readonly last: number;
  /** The chance that it wants the entry at a position. */
  chance(position: number): number;
  /** The same once that is known of one entry. It must be possible. */
  given(position: number, isWanted: boolean): Wishes;
  /** The chance that it wants none of those who want it. */
  escapes(suitors: readonly Suitor[]): number;
  /** Draws its true preferences. Each position may be asked about once. */
  draw(random: () => number): (position: number) => boolean;
}

/** It wants exactly those up to a position. */
export class Certain implements Wishes {
  constructor(readonly last: number) {}

  chance(position: number): number {
    return +(position <= this.last);
  }

  given(): Wishes {
    return this;
  }

  escapes(suitors: readonly Suitor[]): number {
    return suitors.reduce((all, [position, chance]) => all * (1 - chance * this.chance(position)), 1);
  }

  draw(_random: () => number) {
    return (position: number) => position <= this.last;
  }
}

/** It wants an entry that beats any of its partners, and each such comparison is independent. */
export class Comparing extends Certain {
  constructor(
    last: number,
    private readonly partners: readonly number[],
    private readonly beats: (position: number, partner: number) => number,
  ) {
    super(last);
  }

  override chance(position: number): number {
    let chance = 0;
    for (const partner of this.partners) chance += (1 - chance) * this.beats(position, partner);
    return chance;
  }

  override draw(random: () => number) {
    return (position: number) => this.partners.some((partner) => random() < this.beats(position, partner));
  }
}

/** One list that an agent may have, by what it then wants. */
export interface Possibility {
  readonly weight: number;
  readonly wants: (position: number) => boolean;
}

/** It has one of several lists. */
export class OneOfSeveral implements Wishes {
  private readonly total: number;

  constructor(
    readonly last: number,
    private readonly possibilities: readonly Possibility[],
  ) {
    this.total = possibilities.reduce((sum, { weight }) => sum + weight, 0);
  }

  chance(position: number): number {
    return this.mean(({ wants }) => +wants(position));
  }

  given(position: number, isWanted: boolean): Wishes {
    return new OneOfSeveral(
      this.last,
      this.possibilities.filter(({ wants }) => wants(position) === isWanted),
    );
  }

  escapes(suitors: readonly Suitor[]): number {
    return this.mean(({ wants }) =>
      suitors.reduce((all, [position, chance]) => all * (1 - chance * +wants(position)), 1),
    );
  }

  draw(random: () => number) {
    let ticket = random() * this.total;
    return (this.possibilities.find(({ weight }) => (ticket -= weight) < 0) ?? this.possibilities[0]).wants;
  }

  private mean(valueOf: (possibility: Possibility) => number): number {
    return this.possibilities.reduce((sum, one) => sum + one.weight * valueOf(one), 0) / this.total;
  }
}

/**
 * The tie of its worst partners, from `first` to `last`, hides an order. It wants those of the tie who come before the
 * last of those partners. `ahead` counts the partners and those known to be wanted, and `behind` those known not to be.
 * One more entry is as likely to fall into any gap between them, and one gap lies before each that is ahead.
 */
export class HiddenOrder implements Wishes {
  constructor(
    private readonly first: number,
    readonly last: number,
    private readonly ahead: number,
    private readonly behind = 0,
  ) {}

  chance(position: number): number {
    return this.isInTie(position) ? this.ahead / (this.ahead + this.behind + 1) : +(position < this.first);
  }

  given(position: number, isWanted: boolean): Wishes {
    if (!this.isInTie(position)) return this;
    return new HiddenOrder(this.first, this.last, this.ahead + +isWanted, this.behind + +!isWanted);
  }

  escapes(suitors: readonly Suitor[]): number {
    /** How many of the tied suitors so far are wanted → the chance of that, with none of them blocking. */
    let chances = [new Certain(this.first - 1).escapes(suitors)];
    for (const [, chance] of suitors.filter(([position]) => this.isInTie(position))) {
      const gaps = this.ahead + this.behind + chances.length;
      const next = [...chances, 0].fill(0);
      chances.forEach((before, wanted) => {
        const share = (this.ahead + wanted) / gaps;
        next[wanted] += before * (1 - share);
        next[wanted + 1] += before * share * (1 - chance);
      });
      chances = next;
    }
    return chances.reduce((sum, chance) => sum + chance);
  }

  draw(random: () => number) {
    // Each entry of the tie draws a number, and the last partner is the one with the greatest.
    const greatest = random() ** (1 / this.ahead);
    return (position: number) => (this.isInTie(position) ? random() < greatest : position < this.first);
  }

  private isInTie(position: number): boolean {
    return this.first <= position && position <= this.last;
  }
}
