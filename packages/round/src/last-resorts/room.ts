import type { LimitData, MarketData } from '@rsm/io';
import { opposite } from '@rsm/matching';

/** The seats and the "at most" limits that some pairs leave free. Agents go by their numbers in the data. */
export class Room {
  /** Left agent, place or supervisor → its free seats. */
  readonly free: Record<'left' | 'right' | 'supervisors', Int32Array>;
  private readonly caps: {
    readonly limit: LimitData;
    /** Agent of the side that is counted → the values that count. */
    readonly valuesOf: (readonly string[])[];
    /** Limited agent → value → how many of its partners have it. */
    readonly counts: Map<string, number>[];
  }[];

  /** `seats` are those of the left agents and the places, with none for one that has withdrawn or is closed. */
  constructor(
    private readonly data: MarketData,
    seats: Record<'left' | 'right', Int32Array>,
  ) {
    const { supervisors, limits = [] } = data;
    this.free = {
      ...seats,
      supervisors: Int32Array.from(supervisors?.names ?? [], (_, v) => supervisors!.capacities?.[v] ?? 1),
    };
    this.caps = limits
      .filter(({ most }) => most !== undefined)
      .map((limit) => ({ limit, valuesOf: countedValues(data, limit), counts: [] }));
  }

  /** Counts a pair in, or with −1 out. */
  count(l: number, r: number, change = 1): void {
    const { supervisors } = this.data;
    this.free.left[l] -= change;
    this.free.right[r] -= change;
    if (supervisors) this.free.supervisors[supervisors.supervisorOf[r]] -= change;
    this.forEachCount(l, r, (counts, value) => counts.set(value, (counts.get(value) ?? 0) + change));
  }

  /** Whether a place, and its supervisor, have so many seats free. */
  hasSeats(r: number, count = 1): boolean {
    const { supervisors } = this.data;
    return (
      this.free.right[r] >= count &&
      (!supervisors || this.free.supervisors[supervisors.supervisorOf[r]] >= count)
    );
  }

  /** Whether some left agents can all join a place. */
  fits(party: readonly number[], r: number): boolean {
    if (!this.hasSeats(r, party.length) || party.some((l) => this.free.left[l] < 1)) return false;
    if (party.length === 1) return this.fitsAlone(party[0], r);
    let isWithin = true;
    for (const l of party) this.count(l, r);
    for (const l of party)
      this.forEachCount(l, r, (counts, value, most) => (isWithin &&= counts.get(value)! <= most));
    for (const l of party) this.count(l, r, -1);
    return isWithin;
  }

  private fitsAlone(l: number, r: number): boolean {
    for (const { limit, valuesOf, counts } of this.caps) {
      const isRight = limit.side === 'right';
      if (limit.agent !== undefined && limit.agent !== this.data[limit.side].names[isRight ? r : l]) continue;
      for (const value of valuesOf[isRight ? l : r])
        if ((counts[isRight ? r : l]?.get(value) ?? 0) >= limit.most!) return false;
    }
    return true;
  }

  private forEachCount(
    l: number,
    r: number,
    visit: (counts: Map<string, number>, value: string, most: number) => void,
  ) {
    for (const { limit, valuesOf, counts } of this.caps) {
      const [limited, partner] = limit.side === 'right' ? [r, l] : [l, r];
      if (limit.agent !== undefined && limit.agent !== this.data[limit.side].names[limited]) continue;
      for (const value of valuesOf[partner]) visit((counts[limited] ??= new Map()), value, limit.most!);
    }
  }
}

/** Agent of the side that a limit counts → those of its values that count. */
export function countedValues(
  data: MarketData,
  { side, column, value }: Pick<LimitData, 'side' | 'column' | 'value'>,
) {
  const { values } = data[opposite(side)].attributes!.find(({ heading }) => heading === column)!;
  return values.map((own) => [...new Set(own)].filter((one) => one === (value ?? one)));
}
