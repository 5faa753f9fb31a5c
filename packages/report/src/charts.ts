import type { Matching, SideName } from '@rsm/stable';
import { type Markup, markup } from './markup.js';
import { formatCount } from './wording.js';

export interface Bar {
  readonly label: string;
  readonly value: number;
  readonly figure: string;
  readonly strong: boolean;
}

export function barChart(bars: readonly Bar[]): Markup {
  const longest = Math.max(...bars.map(({ value }) => value)) || 1;
  return markup`<div class="bars">${bars.map(
    ({ label, value, figure, strong }) =>
      markup`<span>${label}</span><div class="bar${strong && ' strong'}" style="width:${value > 0 ? Math.max(0.5, (100 * value) / longest).toFixed(1) : 0}%"></div><span>${figure}</span>`,
  )}</div>`;
}

/** How many partners came at each rank. Long lists get bands that widen: 1, 2, 3–5, 6–10, 11–20, … */
export function rankChart(matching: Matching, side: SideName): Markup {
  const positions = matching.positions[side];
  const worst = positions.reduce((rank, position) => Math.max(rank, position + 1), 0);
  const bandEnds: number[] = [];
  for (let i = 0; (bandEnds.at(-1) ?? 0) < worst; i++)
    bandEnds.push(worst <= 12 ? i + 1 : [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));
  const bars = bandEnds.map((last, i) => {
    const first = (bandEnds[i - 1] ?? 0) + 1;
    const value = positions.filter((position) => position + 1 >= first && position < last).length;
    const label = first === last ? `Rank ${last}` : `Ranks ${formatCount(first)}–${formatCount(last)}`;
    return { label, value, figure: formatCount(value), strong: true };
  });
  const unmatched = matching.unmatched(side).length;
  const last = { label: 'No partner', value: unmatched, figure: formatCount(unmatched), strong: false };
  return markup`<div><h3>Ranks that the ${matching.market[side].label} gave their partners</h3>${barChart([...bars, last])}</div>`;
}
