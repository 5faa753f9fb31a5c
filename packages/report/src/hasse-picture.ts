import { MAX_DRAWN_ROTATIONS } from '@rsm/robust/internal';
import { type MatchingLattice, RsmError } from '@rsm/stable';
import type { RotationStatus } from '@rsm/stable/internal';
import { layOut } from './layout.js';
import { Markup, markup } from './markup.js';
import { describeMoves, type Diagram, diagramOf } from './moves.js';
import { DIAGRAM_STYLES } from './styles.js';
import { formatCount } from './wording.js';

/** Past this many, the marks are too small for numbers. */
const MAX_NUMBERED = 60;

/** A long, low diagram is wrapped like lines of text, into strips this wide. */
const STRIP = { width: 840, maxHeight: 300, margin: 20 };

/** A mark around the origin. Its shape, like its colour, shows the status. */
export function statusMark(status: RotationStatus, radius: number): Markup {
  if (status === 'never') return markup`<circle class="mark" r="${radius}"/>`;
  const [near, far] = [0.9 * radius, 1.25 * radius];
  if (status === 'always')
    return markup`<rect class="mark" x="${-near}" y="${-near}" width="${2 * near}" height="${2 * near}" rx="2"/>`;
  return markup`<path class="mark" d="M${-far},0 0,${-far} ${far},0 0,${far}Z"/>`;
}

/** The rotations' Hasse diagram. With a `chosen` closed set, its rotations are filled and its cut is dashed. */
export async function hassePicture(
  { market, rotations: facts }: Diagram,
  chosen: readonly number[] | undefined,
  styles?: Markup,
): Promise<Markup> {
  const isNumbered = facts.length <= MAX_NUMBERED;
  const radius = isNumbered ? 14 : 6;
  const relations = {
    from: facts.flatMap(({ after }) => after.map((id) => id - 1)),
    to: facts.flatMap(({ id, after }) => after.map(() => id - 1)),
  };
  const layout = await layOut(facts.length, relations, {
    width: 2 * radius,
    height: 2 * radius,
    gap: isNumbered ? 32 : 12,
  });
  const isWrapped = layout.width > 1.3 * STRIP.width && layout.height <= STRIP.maxHeight;
  const [stripWidth, margin] = isWrapped ? [STRIP.width, STRIP.margin] : [layout.width, 0];
  const stripOf = (node: number) => Math.floor(layout.nodes[node].x / stripWidth);
  const strips = Array.from({ length: Math.ceil(layout.width / stripWidth) }, (_, strip) => {
    const edges = layout.edges
      .filter(({ from, to }) => stripOf(from) <= strip && strip <= stripOf(to))
      .map(
        ({ from, to, path }) =>
          markup`<path class="edge${chosen && chosen[from] > chosen[to] && ' cut'}" d="${path}"/>`,
      );
    return markup`<svg x="${margin}" y="${strip * (layout.height + margin)}" width="${stripWidth}" height="${layout.height}" viewBox="${strip * stripWidth} 0 ${stripWidth} ${layout.height}">${isWrapped && markup`<rect class="strip" x="${strip * stripWidth}" width="100%" height="100%" rx="6"/>`}${edges}</svg>`;
  });
  const nodes = facts.map((rotation, i) => {
    const x = margin + (layout.nodes[i].x % stripWidth);
    const y = layout.nodes[i].y + stripOf(i) * (layout.height + margin);
    const isApplied = chosen ? chosen[i] === 1 : rotation.status === 'always';
    const title = [
      `Rotation ${rotation.id}${chosen ? `, ${isApplied ? '' : 'not '}applied` : ''}`,
      ...describeMoves({ market }, rotation, 100),
    ];
    return markup`<g class="rotation ${rotation.status}${isApplied && ' applied'}" transform="translate(${x} ${y})"><title>${title.join('\n')}</title>${statusMark(rotation.status, radius)}${isNumbered && markup`<text>${rotation.id}</text>`}</g>`;
  });
  const [width, height] = [stripWidth + 2 * margin, strips.length * (layout.height + margin) - margin];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="diagram" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="group" aria-label="The rotations and their order">${styles}${strips}${nodes}</svg>`;
}

/**
 * The Hasse diagram of the rotations as an SVG file, earlier ones to the left. Squares are applied by
 * every member of the lattice, circles by none, and diamonds by some. The first call loads Graphviz.
 * @throws {@link @rsm/stable!RsmError | RsmError} for no rotations, or more than 1,000.
 * @example
 * ```js
 * import { renderSvg } from '@rsm/report';
 * import { RobustSolution } from '@rsm/robust';
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * (await renderSvg(solution.lattice())).includes('<svg'); // => true
 * ```
 */
export async function renderSvg(lattice: MatchingLattice | Diagram): Promise<string> {
  const diagram = diagramOf(lattice);
  const count = diagram.rotations.length;
  if (count === 0)
    throw new RsmError(
      'There is nothing to draw: the market has one stable matching, and no rotations.',
      'RSM_UNSUPPORTED',
    );
  if (count > MAX_DRAWN_ROTATIONS) {
    throw new RsmError(
      `${formatCount(count)} rotations are past the limit of ${formatCount(MAX_DRAWN_ROTATIONS)} for a picture. Write DOT or JSON instead.`,
      'RSM_TOO_LARGE',
    );
  }
  return `${(await hassePicture(diagram, undefined, new Markup(`<style>${DIAGRAM_STYLES}</style>`))).text}\n`;
}
