import { quote, RsmError } from '../error.js';
import type { Name, SideName } from './input.js';

/** The agents of one side, apart from their lists. Markets that differ only in their lists share it. */
export class Roster<N extends Name> {
  private readonly indexByName = new Map<Name, number>();

  constructor(
    readonly side: SideName,
    readonly name: string | undefined,
    readonly names: readonly string[] | undefined,
    readonly capacities: Int32Array,
    /** Agent → the agent whose lot it shares. Without this, each draws its own. */
    readonly lots?: Int32Array,
  ) {
    names?.forEach((own, agent) => {
      if (typeof own === 'string' && this.indexByName.set(own, agent).size > agent) return;
      throw new RsmError(
        `${side}.names[${agent}] is ${quote(own)}: expected text that no other agent of that side has.`,
      );
    });
  }

  /** The same agents, without indexing their names again. */
  withCapacities(capacities: Int32Array): Roster<N> {
    return Object.assign(Object.create(Roster.prototype), this, { capacities });
  }

  nameOf(agent: number): N {
    return (this.names ? this.names[agent] : agent) as N;
  }

  indexOf(name: Name): number {
    if (!this.names) return typeof name === 'number' && name in this.capacities ? name : -1;
    return this.indexByName.get(typeof name === 'number' ? String(name) : name) ?? -1;
  }
}
