import type { Relations } from '@rsm/poset';

/** Where a diagram's parts go, in pixels from its top left corner. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly { readonly x: number; readonly y: number }[];
  /** `path` is SVG path data. Every edge runs rightwards. */
  readonly edges: readonly { readonly from: number; readonly to: number; readonly path: string }[];
}

const PIXELS_PER_INCH = 72;
const MARGIN = 8;

let loading: Promise<import('@viz-js/viz').Viz> | undefined;

/** Lays a DAG out from left to right with Graphviz, which the first call loads. It sees only numbers. */
export async function layOut(
  count: number,
  { from, to }: Relations,
  box: { width: number; height: number; gap: number },
): Promise<Layout> {
  const viz = await (loading ??= import('@viz-js/viz').then((module) => module.instance()));
  const [width, height, gap] = [box.width, box.height, box.gap].map((pixels) => pixels / PIXELS_PER_INCH);
  const plain = viz.renderString(
    `digraph { rankdir=LR; ranksep=${gap}; nodesep=${gap / 2}; nslimit=4; mclimit=0.5;
      node [label="", shape=ellipse, fixedsize=true, width=${width}, height=${height}]; edge [dir=none];
      ${Array.from({ length: count }, (_, node) => node).join(';')};
      ${Array.from(from, (tail, e) => `${tail}->${to[e]}`).join(';')} }`,
    { format: 'plain' },
  );
  const lines = plain
    .replaceAll('\\\n', '')
    .split('\n')
    .map((line) => line.split(' '));
  const [, , right, top] = lines[0].map(Number);
  const point = (x: string, y: string) => ({
    x: Math.round(MARGIN + PIXELS_PER_INCH * Number(x)),
    y: Math.round(MARGIN + PIXELS_PER_INCH * (top - Number(y))),
  });
  const nodes: { x: number; y: number }[] = [];
  for (const [kind, node, x, y] of lines) if (kind === 'node') nodes[Number(node)] = point(x, y);
  const edges = lines
    .filter(([kind]) => kind === 'edge')
    .map(([, tail, head, length, ...rest]) => {
      const points = Array.from({ length: Number(length) }, (_, i) => point(rest[2 * i], rest[2 * i + 1]));
      const [first, ...curve] = points.map(({ x, y }) => `${x},${y}`);
      return { from: Number(tail), to: Number(head), path: `M${first}C${curve.join(' ')}` };
    });
  const size = (inches: number) => Math.ceil(2 * MARGIN + PIXELS_PER_INCH * inches);
  return { width: size(right), height: size(top), nodes, edges };
}
