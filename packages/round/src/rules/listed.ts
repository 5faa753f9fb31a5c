import type { MarketData } from '@rsm/io';

/** The left side's own lists, before a pin or a last resort added to them. A member of a team who gave none has the others'. */
export class OwnLists {
  private readonly teamOf: ReadonlyMap<number, readonly number[]>;
  private byName: Record<'left' | 'right', ReadonlyMap<string, number>> | undefined;

  constructor(readonly data: MarketData) {
    this.teamOf = new Map(
      data.left.teams?.flatMap(({ members }) => members.map((l) => [l, members] as const)),
    );
  }

  /** An agent's number in the data, or −1. */
  indexOf(side: 'left' | 'right', name: string): number {
    const indexed = (names: readonly string[]) => new Map(names.map((own, agent) => [own, agent]));
    this.byName ??= { left: indexed(this.data.left.names), right: indexed(this.data.right.names) };
    return this.byName[side].get(name) ?? -1;
  }

  /** A left agent's team, or else itself alone. */
  partyOf(l: number): readonly number[] {
    return this.teamOf.get(l) ?? [l];
  }

  isEmpty(l: number): boolean {
    const { start } = this.data.left.preferences;
    return start[l] === start[l + 1];
  }

  has(l: number, r: number): boolean {
    if (this.isEmpty(l)) return this.partyOf(l).some((mate) => !this.isEmpty(mate) && this.has(mate, r));
    const { start, entries } = this.data.left.preferences;
    for (let entry = start[l]; entry < start[l + 1]; entry++) if (entries[entry] === r) return true;
    return false;
  }

  hasPair(left: string, right: string): boolean {
    return this.has(this.indexOf('left', left), this.indexOf('right', right));
  }
}
