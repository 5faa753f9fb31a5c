import { quote, RsmError } from './error.js';
import type { Name, SideName } from './input.js';

/** The agents of one side, apart from their lists. Markets that differ only in their lists share it. */
export class Roster<N extends Name> {
  private indexByName: Map<Name, number> | undefined;

  constructor(
    readonly side: SideName,
    readonly name: string | undefined,
    readonly names: readonly string[] | undefined,
    readonly capacities: Int32Array,
  ) {}

  nameOf(agent: number): N {
    return (this.names ? this.names[agent] : agent) as N;
  }

  indexOf(name: Name): number {
    if (!this.names) return typeof name === 'number' && name in this.capacities ? name : -1;
    if (!this.indexByName) {
      const index = new Map<Name, number>();
      this.names.forEach((own, agent) => {
        if (index.has(own))
          throw new RsmError(`Two ${this.side} agents are named ${quote(own)}. Rename one.`);
        index.set(own, agent);
      });
      this.indexByName = index;
    }
    return this.indexByName.get(typeof name === 'number' ? String(name) : name) ?? -1;
  }
}
