import type { MarketData } from '@rsm/io';
import {
  generateMarket,
  type GenerateOptions,
  type Market,
  marketFromIndices,
  type SideName,
} from '@rsm/matching';
import type { Inputs } from '../inputs.js';

/** A round's market with its ties intact, to be written in another format. */
export async function convertedMarket(inputs: Inputs): Promise<MarketData> {
  const { data } = await inputs.market();
  if (inputs.round.unranked !== 'last' || data.supervisors || data.roommates) return data;
  const filled = marketFromIndices(data, { unranked: 'last', ties: 'listed' });
  inputs.warn(filled.warnings);
  const { left, right } = dataOf(filled, (side, agent) => filled[side].nameOf(agent));
  return { left, right: { ...right, minimums: data.right.minimums } };
}

/** A made-up market, whose agents are l1, l2, … and r1, r2, … */
export function generatedMarket(options: GenerateOptions): MarketData {
  return dataOf(marketFromIndices(generateMarket(options)), (side, agent) => `${side[0]}${agent + 1}`);
}

function dataOf(market: Market, nameOf: (side: SideName, agent: number) => string): MarketData {
  const sideOf = (side: SideName) => {
    const { name, size, capacities } = market[side];
    const names = Array.from({ length: size }, (_, agent) => nameOf(side, agent));
    return { name, names, preferences: market[side], capacities };
  };
  return { left: sideOf('left'), right: sideOf('right') };
}
