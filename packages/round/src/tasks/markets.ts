import type { MarketData, SideData } from '@rsm/io';
import {
  forbid,
  generateMarket,
  type GenerateOptions,
  type Market,
  marketFromIndices,
  RsmError,
  type SideName,
} from '@rsm/matching';
import { toDo } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import { solverFor } from '../solvers/choose.js';
import { type PartyCounts, withMadeUpParties } from './parties.js';
import { bareSides } from '../solvers/solver.js';
import { hasFormulas } from '../columns/load.js';
import type { Round } from '../round/round.js';

/** A round's market with its ties intact, to be written in another format. */
export async function convertedMarket(inputs: Inputs): Promise<MarketData> {
  const data = await withFormulas((await inputs.market()).data, inputs.round);
  const rule = (
    ['without', 'forbid', 'pin', 'near', 'newCapacities', 'newLists', 'unlisted', 'editions'] as const
  ).find((name) => inputs.round[name] !== undefined);
  if (rule)
    inputs.warn(
      'rules-left-out',
      `The market is written as its files give it. The round's rules, such as "${rule}", are not part of it.`,
    );
  const vetoed = data.vetoed?.map(([l, r]) => [data.left.names[l], data.right.names[r]] as const);
  if (vetoed)
    inputs.warn(
      'vetoes-left-out',
      'Vetoed pairs are left out of the lists that are written. A later run that accepts the unranked would put them back.',
    );
  const hasOwnLists = (await solverFor(data, inputs)).terms.rankers === 'right';
  if (data.formulas && data.left.hasNoLists) {
    if (inputs.round.unranked === 'last')
      inputs.warn(
        'rules-left-out',
        'The formulas make the lists, so no list in the written market shows that the unranked come last.',
        {
          remedies: [toDo('Solve it as this round', { change: { unranked: 'last' } })],
        },
      );
    return data;
  }
  if (!hasOwnLists || (inputs.round.unranked !== 'last' && !vetoed)) return data;
  const filled = forbid(
    marketFromIndices(bareSides(data), { unranked: inputs.round.unranked, ties: 'listed' }),
    vetoed ?? [],
  );
  inputs.note(filled.messages);
  const { left, right } = dataOf(filled, (side, agent) => filled[side].nameOf(agent));
  const rulesOf = ({
    minimums,
    attributes,
    columns,
    teams,
    couples,
    friends,
    apart,
    sections,
  }: SideData) => ({
    ...{ minimums, attributes, columns, teams, couples, friends, apart, sections },
  });
  return {
    left: { ...left, ...rulesOf(data.left) },
    right: { ...right, ...rulesOf(data.right) },
    limits: data.limits,
    formulas: data.formulas,
  };
}

/** A round's formulas, and the order of its sections, have a form in a market too. */
async function withFormulas(data: MarketData, round: Round): Promise<MarketData> {
  const { right } = data;
  const sections = right.sections &&
    round.sections && { ...right.sections, isOrdered: round.sections === 'ordered' };
  const formulas = hasFormulas(round) && (await import('@rsm/columns/internal')).formulasOf(data, round);
  return { ...data, ...(sections && { right: { ...right, sections } }), ...(formulas && { formulas }) };
}

/** A made-up market, whose agents are l1, l2, … and r1, r2, … */
export function generatedMarket(
  options: GenerateOptions & PartyCounts & { roommates?: boolean },
): MarketData {
  if (options.roommates && (options.teams ?? options.couples) !== undefined)
    throw new RsmError('Roommates cannot have teams or couples. Remove those.');
  if (options.roommates) return generatedGroup(options);
  return withMadeUpParties(
    dataOf(marketFromIndices(generateMarket(options)), (side, agent) => `${side[0]}${agent + 1}`),
    options,
  );
}

/** The left lists of a square market, without each person's own name. Short lists are made mutual by adding to their ends. */
function generatedGroup(options: GenerateOptions): MarketData {
  if ((options.seats ?? options.rightSize ?? options.rightGrades) !== undefined)
    throw new RsmError(
      'Roommates have no right side, so its seats, size and grades have no meaning. Remove them.',
    );
  const { preferences, tiers } = generateMarket({ ...options, seats: 1 }).left;
  const lists = preferences.map(
    (list, person) =>
      new Map(
        Array.from(list, (other, i) => [other, tiers?.[person][i] ?? i] as const).filter(
          ([other]) => other !== person,
        ),
      ),
  );
  lists.forEach((list, person) =>
    list.forEach(
      (_, other) => lists[other].has(person) || lists[other].set(person, options.size + lists[other].size),
    ),
  );
  const start = [0];
  for (const { size } of lists) start.push(start.at(-1)! + size);
  const packed = {
    start,
    entries: lists.flatMap((list) => [...list.keys()]),
    tiers: lists.flatMap((list) => [...list.values()]),
  };
  const group = { names: lists.map((_, person) => `p${person + 1}`), preferences: packed };
  return { left: group, right: group, roommates: true };
}

function dataOf(market: Market, nameOf: (side: SideName, agent: number) => string): MarketData {
  const sideOf = (side: SideName) => {
    const { name, size, capacities } = market[side];
    const names = Array.from({ length: size }, (_, agent) => nameOf(side, agent));
    return { name, names, preferences: market[side], capacities };
  };
  return { left: sideOf('left'), right: sideOf('right') };
}
