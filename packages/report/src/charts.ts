import type { Outcome } from '@rsm/round';
import type { SideName } from '@rsm/stable';
import { tallyChoices } from '@rsm/stable/internal';
import { type Markup, markup } from './markup.js';
import { ownChoices } from './sentences.js';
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

/** How many partners came at each choice. Long lists get bands that widen: 1, 2, 3–5, 6–10, 11–20, … */
export function choiceChart(outcome: Outcome, side: SideName): Markup {
  const counts = side === 'left' ? ownChoices(outcome) : tallyChoices(outcome.pairChoices, side);
  const worst = counts.length;
  const bandEnds: number[] = [];
  for (let i = 0; (bandEnds.at(-1) ?? 0) < worst; i++)
    bandEnds.push(worst <= 12 ? i + 1 : [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));
  const bars = bandEnds.map((last, i) => {
    const first = (bandEnds[i - 1] ?? 0) + 1;
    const value = counts.slice(first - 1, last).reduce((sum, count) => sum + count, 0);
    const label = first === last ? `Choice ${last}` : `Choices ${formatCount(first)}–${formatCount(last)}`;
    return { label, value, figure: formatCount(value), strong: true };
  });
  const unmatched = outcome.unmatched[side].length;
  const last = { label: 'No partner', value: unmatched, figure: formatCount(unmatched), strong: false };
  const outside = side === 'left' && !outcome.market.roommates ? (outcome.offList?.length ?? 0) : 0;
  if (outside > 0)
    bars.push({ label: 'Not on their list', value: outside, figure: formatCount(outside), strong: false });
  return markup`<div><h3>What the ${outcome.market[side].label} got</h3>${barChart([...bars, last])}</div>`;
}
