import { tiesOf } from '@rsm/stable/internal';
import type { MarketData, SideData } from '../input/market-data.js';
import type { TableSide } from '../input/table-plan.js';
import { listInWords } from '../words/lists.js';

/** An agent as it was read, in words: "Ida: Kelp, then Dunes". */
function inWords(own: SideData, other: SideData, agent: number): string {
  const list = listInWords(tiesOf(own.preferences, agent).map((tie) => tie.map((one) => other.names[one])));
  const seats =
    own.capacities && `${own.capacities[agent]} ${own.capacities[agent] === 1 ? 'seat' : 'seats'}`;
  return `${own.names[agent]}: ${[seats, list].filter(Boolean).join('; ') || 'no list'}`;
}

/** The first agents of a side, in words. A side that takes whoever applies shows its own lists alone. */
export function readBack(data: MarketData, side: TableSide, count: number): string[] {
  const ranks = side === (data.supervisors ? 'supervisors' : 'right');
  const own = { ...data[side]!, ...(ranks && data.completion && { preferences: data.completion.given }) };
  return own.names
    .slice(0, count)
    .map((_, agent) => inWords(own, side === 'left' ? data.right : data.left, agent));
}
