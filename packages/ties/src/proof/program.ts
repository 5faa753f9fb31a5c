import type { Program } from '@rsm/robust/internal-mip';
import { movesOf } from '../errors/moves.js';
import type { Risk } from '../errors/risk.js';
import type { Measure } from '../goals.js';
import { type Graph, ownerOf } from '../graph.js';

type Terms = [variable: number, factor: number][];

/**
 * The stable matchings of tied lists, as an integer program. Variable e says that edge e is held. For each
 * group, `wants` is 1 if its agent is not full from that group and better ones.
 */
export class StabilityProgram implements Program {
  readonly variables: Program['variables'] = [];
  readonly constraints: Program['constraints'] = [];
  private readonly wants: number[] = [];

  /** Only the `possible` edges may be held. */
  constructor(
    private readonly graph: Graph,
    possible: Int32Array,
  ) {
    const { edgeCount, agentCount, capacity, group, standing, other } = graph;
    const isPossible = new Set(possible);
    for (let edge = 0; edge < edgeCount; edge++) this.addVariable(+isPossible.has(edge), true);
    for (let agent = 0; agent < agentCount; agent++) this.addAgent(agent);
    for (let edge = 0; edge < edgeCount; edge++) {
      // Both may want the edge only if it is held. An end with one seat that holds it wants nothing in its group.
      const singles = +(capacity[ownerOf(graph, edge)] === 1) + +(capacity[other[edge]] === 1);
      this.add(
        [
          [this.wants[group[edge]], 1],
          [this.wants[standing[edge]], 1],
          [edge, singles - 1],
        ],
        '<=',
        1,
      );
    }
  }

  /** A goal as a sum of variables. Undefined if that would take the program past `limit` variables. */
  termsOf({ cost, risk }: Measure, limit: number): Terms | undefined {
    const terms = cost
      ? Array.from(cost, (factor, edge): Terms[0] => [edge, factor])
      : this.riskTerms(risk, limit);
    return this.variables.length > limit ? undefined : terms;
  }

  add(terms: Terms, relation: '<=' | '=' | '>=', bound: number): void {
    this.constraints.push({ name: '', terms: terms.filter(([, factor]) => factor !== 0), relation, bound });
  }

  private addVariable(upper: number, integer: boolean): number {
    return this.variables.push({ name: '', cost: 0, lower: 0, upper, integer }) - 1;
  }

  private addAgent(agent: number): void {
    const { start, firstGroup, groupStart, capacity, edge } = this.graph;
    const seats = Math.min(capacity[agent], start[agent + 1] - start[agent] + 1);
    let before: { filled: number; wants: number } | undefined;
    for (let group = firstGroup[agent]; group < firstGroup[agent + 1]; group++) {
      const [filled, wants] = [this.addVariable(seats, false), this.addVariable(1, true)];
      const members = Array.from(edge.subarray(groupStart[group], groupStart[group + 1]), (one): Terms[0] => [
        one,
        1,
      ]);
      this.add([...members, ...(before ? [[before.filled, 1] as Terms[0]] : []), [filled, -1]], '=', 0);
      this.add(
        [
          [filled, 1],
          [wants, seats],
        ],
        capacity[agent] === 1 ? '=' : '>=',
        seats,
      );
      if (before && capacity[agent] > 1) {
        for (const term of [...members, [wants, 1] as Terms[0]])
          this.add([term, [before.wants, -1]], '<=', 0);
      }
      this.wants.push(wants);
      before = { filled, wants };
    }
  }

  /** A variable for each error, which must be 1 if the error breaks the matching. */
  private riskTerms({ errors }: Risk, limit: number): Terms {
    const { agentCount, firstGroup, groupStart, capacity, other, edge, standing } = this.graph;
    const isSuitor = (half: number, sign: number): Terms => [
      [this.wants[standing[half]], sign],
      [edge[half], capacity[other[half]] === 1 ? 0 : -sign],
    ];
    const terms: Terms = [];
    for (let agent = 0; agent < agentCount && this.variables.length <= limit; agent++) {
      if (capacity[agent] === 0) continue;
      /** Group, from the list's first → whether it or a better one holds a suitor. */
      const hasSuitor: number[] = [];
      const suitorBy = (last: number) => {
        for (let group = firstGroup[agent] + hasSuitor.length; group <= last; group++) {
          const found = this.addVariable(1, false);
          for (let half = groupStart[group]; half < groupStart[group + 1]; half++)
            this.add([[found, 1], ...isSuitor(half, -1)], '>=', 0);
          if (hasSuitor.length > 0)
            this.add(
              [
                [found, 1],
                [hasSuitor.at(-1)!, -1],
              ],
              '>=',
              0,
            );
          hasSuitor.push(found);
        }
        return hasSuitor[last - firstGroup[agent]];
      };
      for (const { half, group, rises, weight } of movesOf(this.graph, errors, agent)) {
        if (this.variables.length > limit) break;
        const breaks = this.addVariable(1, false);
        terms.push([breaks, weight]);
        if (!rises)
          this.add(
            [
              [breaks, 1],
              [edge[half], -1],
              [suitorBy(group), -1],
            ],
            '>=',
            -1,
          );
        else if (group === firstGroup[agent]) this.add([[breaks, 1], ...isSuitor(half, -1)], '>=', 0);
        else this.add([[breaks, 1], ...isSuitor(half, -1), [this.wants[group - 1], -1]], '>=', -1);
      }
    }
    return terms;
  }
}
