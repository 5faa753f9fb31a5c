import { Simulation, type SimulationOptions } from '@rsm/robust';
import {
  type Market,
  marketFromIndices,
  type Matching,
  type Name,
  RsmError,
  type SideName,
} from '@rsm/stable';
import { TiedMarket } from '../graph.js';
import { hasMates, type Move, movesOf, sinksAlone, type TiedErrors, tiedErrors } from './moves.js';

/**
 * Trials in which errors fall in the tied lists, and a matching stays stable unless two strictly prefer each other.
 * The Gale–Shapley matchings and the reruns break the ties that remain by the market's own lottery.
 * @example
 * ```js
 * import { createMarket, galeShapley } from '@rsm/stable';
 * import { TiedSimulation } from '@rsm/ties';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: [['Optics', 'Maths']], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: [['Ana', 'Ben']], Maths: ['Ana'] } },
 * });
 * new TiedSimulation(galeShapley(market), { atOnce: 2 }).run(50).result().trials; // => 50
 * ```
 */
export class TiedSimulation<N extends Name = Name> extends Simulation<N> {
  /** @hidden */
  protected override readonly respectTies = true;
  private readonly tied: TiedMarket<N>;
  private readonly errors: TiedErrors;
  /** Agent → the weight of the errors in its list and all before it. */
  private readonly upTo: Float64Array;

  /** O(E + n log n) for E list entries and n agents. `redrawTies` has no meaning here. */
  constructor(matching: Matching<N>, options: SimulationOptions = {}) {
    if (options.redrawTies)
      throw new RsmError(
        'Ties cannot be drawn again while they are kept. Ask for one or the other.',
        'RSM_UNSUPPORTED',
      );
    super(matching, options);
    this.tied = new TiedMarket(matching.market);
    this.errors = tiedErrors(this.tied, this.options.errors);
    let sum = 0;
    this.upTo = Float64Array.from(this.tied.graph.capacity, (_, agent) => (sum += this.weightIn(agent)));
  }

  /** @hidden */
  protected override drawMarket(): Market<N> {
    const { graph, market } = this.tied;
    /** Agent → its groups of halves, after the errors so far. */
    const changed = new Map<number, number[][]>();
    for (let drawn = 0; drawn < this.options.atOnce; drawn++) {
      const [agent, move] = this.draw() ?? [];
      if (agent === undefined || !move) continue;
      const groups = changed.get(agent) ?? this.groupsOf(agent);
      // It lands next to an entry of the group that it passes last, wherever earlier errors have left that.
      const first = graph.groupStart[move.group];
      const anchor = first === move.half ? first + 1 : first;
      const rest = groups.map((group) => group.filter((half) => half !== move.half));
      rest.splice(rest.findIndex((group) => group.includes(anchor)) + +!move.rises, 0, [move.half]);
      changed.set(agent, rest);
    }
    const sideAfter = (side: SideName) => {
      const own = market[side];
      const [entries, tiers] = [
        own.entries.slice(),
        own.tiers?.slice() ?? Int32Array.from(own.entries.keys()),
      ];
      for (const [agent, groups] of changed) {
        let entry = own.start[this.tied.indexOf[agent]];
        for (const group of this.tied.sideOf(agent) === side ? groups : []) {
          tiers.fill(entry, entry, entry + group.length);
          for (const half of group) entries[entry++] = this.tied.indexOf[graph.other[half]];
        }
      }
      const names =
        typeof own.nameOf(0) === 'string'
          ? Array.from(own.capacities, (_, agent) => own.nameOf(agent) as string)
          : undefined;
      return { names, capacities: own.capacities, preferences: { start: own.start, entries, tiers } };
    };
    if (changed.size === 0) return market;
    return marketFromIndices(
      { left: sideAfter('left'), right: sideAfter('right') },
      { ties: 'listed' },
    ) as Market<N>;
  }

  private draw(): [agent: number, move: Move] | undefined {
    let ticket = Math.floor(this.random() * this.errors.total);
    const agent = this.upTo.findIndex((sum) => sum > ticket);
    if (agent < 0) return undefined;
    ticket -= this.upTo[agent - 1] ?? 0;
    for (const move of movesOf(this.tied.graph, this.errors, agent))
      if ((ticket -= move.weight) < 0) return [agent, move];
    throw new Error("The ticket is past its list's weight.");
  }

  private weightIn(agent: number): number {
    const { graph } = this.tied;
    const { builtIn, listed } = this.errors;
    if (!builtIn || agent < builtIn.from || agent >= builtIn.to)
      return listed.get(agent)?.reduce((sum, { weight }) => sum + weight, 0) ?? 0;
    const [first, end] = [graph.firstGroup[agent], graph.firstGroup[agent + 1]];
    return graph.group.subarray(graph.start[agent], graph.start[agent + 1]).reduce((sum, group) => {
      const mates = hasMates(graph, group);
      const lone = sinksAlone(graph, agent, group) ? builtIn.loneDown : 0;
      return sum + builtIn.up.upTo[group - first + mates] + builtIn.down.upTo[end - 1 - group + mates] + lone;
    }, 0);
  }

  private groupsOf(agent: number): number[][] {
    const { firstGroup, groupStart } = this.tied.graph;
    return Array.from(groupStart.subarray(firstGroup[agent], firstGroup[agent + 1]), (first, i) =>
      Array.from({ length: groupStart[firstGroup[agent] + i + 1] - first }, (_, j) => first + j),
    );
  }
}
