import type { Structure } from '@rsm/robust/internal';
import { layOut } from './layout.js';
import { type Markup, markup } from './markup.js';
import { formatPercent } from './wording.js';

/** From the least to the most likely to break. They differ in lightness, so they need no colour vision. */
const SHADES = ['#eef5fb', '#c9def0', '#9cc3e3', '#2f72ad', '#123f6b'];

/** Every stable matching, shaded by its chance of a break. An edge is one rotation. */
export async function latticePicture({
  chances,
  steps,
  chosen,
}: Required<Structure>['lattice']): Promise<Markup> {
  const box = { width: 64, height: 38, gap: 20 };
  const { width, height, nodes, edges } = await layOut(
    chances.length,
    { from: steps.map(([a]) => a), to: steps.map(([, b]) => b) },
    box,
  );
  const [least, most] = [Math.min(...chances), Math.max(...chances)];
  // Differences of a few parts in a hundred should not get the whole range of shades.
  const spread = Math.max(most - least, most / 5) || 1;
  const cells = chances.map((chance, i) => {
    const shade = Math.ceil(((SHADES.length - 1) * (chance - least)) / spread);
    const ink = shade > 2 ? 'on-dark' : 'on-light';
    const isChosen = i === chosen;
    return markup`<g class="${isChosen && 'chosen'}" transform="translate(${nodes[i].x} ${nodes[i].y})"><rect class="cell" x="-32" y="-19" width="64" height="38" rx="8" fill="${SHADES[shade]}"/><text class="${ink}" y="${isChosen ? -6 : 0}">${formatPercent(chance)}</text>${isChosen && markup`<text class="caption ${ink}" y="8">chosen</text>`}</g>`;
  });
  return markup`<svg class="diagram" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" aria-label="The stable matchings, which break with chances from ${formatPercent(least)} to ${formatPercent(most)}">${edges.map(({ path }) => markup`<path class="edge" d="${path}"/>`)}${cells}</svg>`;
}
