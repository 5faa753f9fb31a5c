import type { ErrorModel } from '@rsm/robust';
import { distributionOf, type MoveCounts, type Moves, type Scale } from '@rsm/robust/internal';
import { RsmError, type SideName } from '@rsm/stable';
import { type Groups, ownerOf, type TiedMarket } from '../graph.js';

/** An error in a tied list: a half leaves its group, and lands alone directly above or below `group`. */
export interface Move {
  readonly half: number;
  readonly group: number;
  /** Whether it rises to land above the group. Otherwise it sinks to land below it. */
  readonly rises: boolean;
  readonly weight: number;
}

/** An error model bound to tied lists, with whole weights. */
export interface TiedErrors extends Scale {
  /** A built-in model, and the agents `from … to − 1` in whose lists it falls. */
  readonly builtIn?: Moves & { readonly from: number; readonly to: number };
  /** Agent → the listed errors in its list. */
  readonly listed: ReadonlyMap<number, readonly Move[]>;
}

export function tiedErrors(
  tied: TiedMarket,
  model: ErrorModel,
  count = (sides: readonly SideName[]) => countMoves(tied.graph, sides),
): TiedErrors {
  const { graph } = tied;
  const { total, rounded, moves, landings, scenarios } = distributionOf(tied.market, model, count);
  if (scenarios.length > 0) {
    throw new RsmError(
      'A scenario gives whole strict lists, so it has no meaning while ties are kept. List shifts in its place, or break the ties.',
      'RSM_UNSUPPORTED',
    );
  }
  const listed = new Map<number, Move[]>();
  for (const { side, agent: index, from, anchor, isAbove, weight } of landings) {
    const half = tied.halfAt(side, index, from);
    const move = listedMove(graph, half, tied.halfAt(side, index, anchor), isAbove, weight);
    const agent = ownerOf(graph, half);
    if (move)
      listed
        .set(agent, listed.get(agent) ?? [])
        .get(agent)!
        .push(move);
  }
  return { total, rounded, listed, builtIn: moves && { ...moves, ...agentsOf(graph, moves.sides) } };
}

/** The error that lands a half directly above or below another's group. Undefined if that changes nothing. */
export function listedMove(
  graph: Groups,
  half: number,
  anchor: number,
  isAbove: boolean,
  weight: number,
): Move | undefined {
  const [own, next] = [graph.group[half], graph.group[anchor]];
  // Above a worse group is below the one before it, and the other way round.
  const rises = next === own ? isAbove : next < own;
  const group = rises === isAbove ? next : next + (rises ? 1 : -1);
  return group === own && !hasMates(graph, own) ? undefined : { half, group, rises, weight };
}

/** The weight of the errors that take a half of an agent's list up above a group, or down below it. */
export function passingWeight(
  graph: Groups,
  { builtIn, listed }: TiedErrors,
  agent: number,
  half: number,
  past: number,
  rises: boolean,
): number {
  if (builtIn) {
    if (agent < builtIn.from || agent >= builtIn.to) return 0;
    return (rises ? risingWeight : sinkingWeight)(graph, builtIn, agent, graph.group[half], past);
  }
  const passes = (move: Move) =>
    move.half === half && move.rises === rises && (rises ? move.group <= past : move.group >= past);
  return (listed.get(agent) ?? []).filter(passes).reduce((sum, { weight }) => sum + weight, 0);
}

export function agentsOf({ leftCount, agentCount }: Groups, sides: readonly SideName[]) {
  return {
    from: sides.includes('left') ? 0 : leftCount,
    to: sides.includes('right') ? agentCount : leftCount,
  };
}

/** One past the last of an agent's groups in which errors fall. */
function endOfErrors({ firstGroup, firstAdded }: Groups, agent: number): number {
  return firstAdded ? firstAdded[agent] : firstGroup[agent + 1];
}

/** 1 if a group is a tie. Its members then pass their mates first, which makes their moves one longer. */
export function hasMates({ groupStart }: Groups, group: number): number {
  return +(groupStart[group + 1] - groupStart[group] > 1);
}

/** Whether a member of a group, moved one place down, gives a list that no move up gives. */
export function sinksAlone(graph: Groups, agent: number, group: number): boolean {
  const size = graph.groupStart[group + 1] - graph.groupStart[group];
  return size > 2 || (size === 1 && group + 1 < endOfErrors(graph, agent) && hasMates(graph, group + 1) > 0);
}

/** The weight of the built-in moves that lift an entry of the group `own` above the group `level`. */
export function risingWeight(
  graph: Groups,
  { up }: Moves,
  agent: number,
  own: number,
  level: number,
): number {
  const mates = hasMates(graph, own);
  return up.upTo[own - graph.firstGroup[agent] + mates] - up.upTo[Math.max(0, own - level + mates - 1)];
}

/** The weight of the built-in moves that sink an entry of the group `own` below the group `suitors`. */
export function sinkingWeight(
  graph: Groups,
  { down, loneDown }: Moves,
  agent: number,
  own: number,
  suitors: number,
): number {
  const mates = hasMates(graph, own);
  const shortest = suitors - own + mates;
  const lone = shortest === 1 && sinksAlone(graph, agent, own) ? loneDown : 0;
  return down.upTo[endOfErrors(graph, agent) - 1 - own + mates] - down.upTo[shortest - 1] + lone;
}

export function countMoves(graph: Groups, sides: readonly SideName[]): MoveCounts {
  const { from, to } = agentsOf(graph, sides);
  const { start, firstGroup, groupStart } = graph;
  let longest = 1;
  for (let agent = from; agent < to; agent++) longest = Math.max(longest, start[agent + 1] - start[agent]);
  const [up, down] = [new Float64Array(longest), new Float64Array(longest)];
  let loneDown = 0;
  for (let agent = from; agent < to; agent++) {
    const end = endOfErrors(graph, agent);
    for (let group = firstGroup[agent]; group < end; group++) {
      const size = groupStart[group + 1] - groupStart[group];
      up[group - firstGroup[agent] + hasMates(graph, group)] += size;
      down[end - 1 - group + hasMates(graph, group)] += size;
      if (sinksAlone(graph, agent, group)) loneDown += size;
    }
  }
  // So far each entry is counted at its longest move.
  for (let distance = longest - 2; distance > 0; distance--) {
    up[distance] += up[distance + 1];
    down[distance] += down[distance + 1];
  }
  return { up, down, loneDown };
}

/** Every error in one agent's list, one by one. There may be as many as its entries times its groups. */
export function* movesOf(graph: Groups, { builtIn, listed }: TiedErrors, agent: number): Generator<Move> {
  yield* listed.get(agent) ?? [];
  if (!builtIn || agent < builtIn.from || agent >= builtIn.to) return;
  const { start, firstGroup, group } = graph;
  for (let half = start[agent]; half < start[agent + 1]; half++) {
    const [own, mates] = [group[half], hasMates(graph, group[half])];
    for (const rises of [true, false]) {
      const { upTo, reach } = rises ? builtIn.up : builtIn.down;
      const room = mates + (rises ? own - firstGroup[agent] : firstGroup[agent + 1] - 1 - own);
      for (let distance = 1; distance <= Math.min(room, Math.max(reach, 1)); distance++) {
        const lone = !rises && distance === 1 && sinksAlone(graph, agent, own) ? builtIn.loneDown : 0;
        const weight = upTo[distance] - upTo[distance - 1] + lone;
        if (weight > 0) yield { half, rises, weight, group: own + (rises ? -1 : 1) * (distance - mates) };
      }
    }
  }
}
