import { requireChoice } from '@rsm/stable/internal';
import type { CutNetwork } from '../cut/network.js';
import type { Scale } from '../errors/weights.js';

/** The paper's (IP), (LP) and (DP). */
export type ModelForm = 'ip' | 'lp' | 'dual';

/** A column of a {@link LinearModel}. Bounds may be infinite. */
export interface Variable {
  readonly name: string;
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
  readonly integer: boolean;
}

/** A row of a {@link LinearModel}. */
export interface Constraint {
  readonly name: string;
  /** Pairs of an index into the variables and a coefficient. */
  readonly terms: readonly (readonly [number, number])[];
  readonly relation: '<=' | '=' | '>=';
  readonly bound: number;
}

/**
 * A linear program whose names hold no user text. In every form, the least break probability is
 * (optimum + `offset`) / `total`. In `ip` and `lp`, variable i is the y of network node i, and is 0 for
 * the rotations to apply.
 */
export interface LinearModel extends Scale {
  readonly form: ModelForm;
  readonly sense: 'minimize' | 'maximize';
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly offset: number;
}

interface Edge {
  readonly u: number;
  readonly v: number;
  readonly capacity: number;
}

export function linearModel(network: CutNetwork, form: ModelForm): LinearModel {
  requireChoice('The form', form, ['ip', 'lp', 'dual']);
  const { source: t, nodeCount, offset, total, rounded } = network;
  const nodeName = (node: number) =>
    node === 0 ? 's' : node < t ? `r${node}` : node === t ? 't' : `z${node - t}`;
  const nodes = Array.from({ length: nodeCount }, (_, node) => nodeName(node));
  const edges = paperEdges(network);
  const body = form === 'dual' ? circulation(nodes, t, edges) : cut(nodes, t, edges, form === 'ip');
  return { form, sense: form === 'dual' ? 'maximize' : 'minimize', ...body, offset, total, rounded };
}

/** The paper's E(H), with s below and t above everything, as infinite edges; then its F. */
function paperEdges({ source: t, nodeCount, from, to, capacity }: CutNetwork): Edge[] {
  const edges = Array.from(capacity, (limit, arc) => ({ u: from[arc], v: to[arc], capacity: limit }));
  const order = edges.filter((edge) => edge.capacity === Infinity);
  const costs = edges.filter((edge) => edge.capacity < Infinity);
  const [hasLower, hasUpper] = [new Set(order.map(({ v }) => v)), new Set(order.map(({ u }) => u))];
  for (let node = 1; node < nodeCount; node++) {
    if (node !== t && !hasLower.has(node)) order.push({ u: 0, v: node, capacity: Infinity });
    if (node !== t && !hasUpper.has(node)) order.push({ u: node, v: t, capacity: Infinity });
  }
  if (order.length === 0) order.push({ u: 0, v: t, capacity: Infinity });
  return order.concat(costs);
}

function cut(nodes: string[], t: number, edges: Edge[], integer: boolean) {
  const [lower, upper] = integer ? [0, 1] : [-Infinity, Infinity];
  const variables: Variable[] = nodes.map((node) => ({ name: `y_${node}`, cost: 0, lower, upper, integer }));
  const constraints: Constraint[] = integer
    ? [
        { name: 'source', terms: [[t, 1]], relation: '=', bound: 1 },
        { name: 'sink', terms: [[0, 1]], relation: '=', bound: 0 },
      ]
    : [
        {
          name: 'ends',
          terms: [
            [t, 1],
            [0, -1],
          ],
          relation: '=',
          bound: 1,
        },
      ];
  for (const { u, v, capacity } of edges) {
    const suffix = `${nodes[u]}_${nodes[v]}`;
    if (capacity === Infinity) {
      constraints.push({
        name: `order_${suffix}`,
        terms: [
          [u, 1],
          [v, -1],
        ],
        relation: '<=',
        bound: 0,
      });
      continue;
    }
    const x =
      variables.push({ name: `x_${suffix}`, cost: capacity, lower: 0, upper: Infinity, integer: false }) - 1;
    constraints.push({
      name: `break_${suffix}`,
      terms: [
        [x, 1],
        [u, -1],
        [v, 1],
      ],
      relation: '>=',
      bound: 0,
    });
  }
  return { variables, constraints };
}

function circulation(nodes: string[], t: number, edges: Edge[]) {
  const variables: Variable[] = [
    { name: 'f_st', cost: 1, lower: -Infinity, upper: Infinity, integer: false },
  ];
  const balance = nodes.map((): [number, number][] => []);
  balance[0].push([0, -1]);
  balance[t].push([0, 1]);
  for (const { u, v, capacity } of edges) {
    balance[u].push([variables.length, -1]);
    balance[v].push([variables.length, 1]);
    const name = `${capacity === Infinity ? 'f' : 'g'}_${nodes[u]}_${nodes[v]}`;
    variables.push({ name, cost: 0, lower: 0, upper: capacity, integer: false });
  }
  const constraints = balance.map((terms, node): Constraint => ({
    name: `balance_${nodes[node]}`,
    terms,
    relation: '=',
    bound: 0,
  }));
  return { variables, constraints };
}
