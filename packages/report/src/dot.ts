import type { MatchingLattice } from '@rsm/stable';
import { describeMoves, type Diagram, diagramOf } from './moves.js';

const STYLES = { always: 'style=filled, fillcolor="#bfe0f5"', never: 'style=dashed', free: 'style=rounded' };

/** In a label, Graphviz reads backslash escapes and HTML entities. */
const escape = (text: string) =>
  text
    .replace(/[\\"]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/\p{Cc}/gu, '\ufffd');

/**
 * The Hasse diagram of the rotations in Graphviz's DOT language. Those that every member of the lattice
 * applies are filled, and those that none does are dashed. Costs a Hasse diagram.
 * @example
 * ```js
 * import { renderDot } from '@rsm/report';
 * import { RobustSolution } from '@rsm/robust';
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * renderDot(solution.lattice()).includes('digraph'); // => true
 * ```
 */
export function renderDot(lattice: MatchingLattice | Diagram): string {
  const { market, rotations: facts } = diagramOf(lattice);
  const nodes = facts.map((rotation) => {
    const label = [`Rotation ${rotation.id}`, ...describeMoves({ market }, rotation, 6)]
      .map(escape)
      .join('\\n');
    return `  r${rotation.id} [label="${label}", ${STYLES[rotation.status]}];\n`;
  });
  const edges = facts.flatMap(({ id, after }) => after.map((earlier) => `  r${earlier} -> r${id};\n`));
  return `digraph rotations {\n  rankdir=LR;\n  node [shape=box];\n${nodes.join('')}${edges.join('')}}\n`;
}
