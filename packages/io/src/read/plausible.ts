import { quote, tiesOf } from '@rsm/stable/internal';
import type { MarketData, SideData } from '../input/market-data.js';
import type { Attempt } from '../input/reading.js';
import { ordinalIn } from '../words/ordinals.js';
import { isPadding } from '../words/spelling.js';
import { isChoiceHeading } from '../words/vocabulary.js';
import { type ColumnPlan, HOLDS_FACTS, type TablePlan, type TableSide } from '../input/table-plan.js';
import type { ReadOptions } from '../input/options.js';

/** How many of a side's first agents are looked at. */
const SAMPLE = 200;

/** Of the left side's first choices, the share whose place, or its supervisor, accepts them. 1 if that side ranks nobody. */
function mutualShare(
  { left, right, supervisors }: MarketData,
  { unranked }: ReadOptions,
  agents = SAMPLE,
): number {
  const [own, far] = [left.preferences, (supervisors ?? right).preferences];
  const end = own.start[Math.min(agents, left.names.length)];
  if (unranked === 'last' || far.entries.length === 0) return end > 0 ? 1 : 0;
  const entries = far.entries as Int32Array;
  let mutual = 0;
  for (let l = 0, entry = 0; entry < end; entry++) {
    while (own.start[l + 1] <= entry) l++;
    const ranker = supervisors?.supervisorOf[own.entries[entry]] ?? own.entries[entry];
    if (entries.subarray(far.start[ranker], far.start[ranker + 1]).includes(l)) mutual++;
  }
  return mutual / (end || 1);
}

/** Whether anyone could be placed. */
export function hasPairs(data: MarketData, options: ReadOptions): boolean {
  return mutualShare(data, options) > 0 || mutualShare(data, options, Infinity) > 0;
}

/** Why the places that only the left table names are more likely a misreading than not, if they are. */
export function doubtAbout({ right }: MarketData): string | undefined {
  const isMark = (name: string) =>
    /^(x|yes|no|true|false)$/i.test(name) ||
    (/\D/.test(name) && /^\d+\w\w$/.test(name) && ordinalIn(name).stem === '');
  if (right.names.length > 0 && right.names.every(isMark))
    return `the places would be ${right.names.slice(0, 3).map(quote).join(', ')}, which look like ranks or ticks.`;
  return undefined;
}

/** Whether no row of a table begins in its first two columns of choices, though no word says that they are choices. */
export function beginsWithGaps({ columns, layout, rules }: TablePlan): boolean {
  const choices =
    layout === 'lists' && !rules.some((rule) => rule.includes('{}'))
      ? columns.filter(({ role }) => role === 'choice')
      : [];
  const isEmpty = ({ cells }: ColumnPlan) => cells.every((text) => isPadding(text) && text !== '0');
  return (
    choices.slice(0, 2).every(isEmpty) &&
    !choices.every(isEmpty) &&
    !choices.some(({ heading }) => isChoiceHeading(heading))
  );
}

/** How well a reading fits, from 0 to 1: people list each other, names are found, and options are shared. */
export function fitOf(
  data: MarketData,
  { plans, faults }: Attempt<MarketData>,
  options: ReadOptions,
  isOpen: boolean,
): number {
  const entriesOf = (side: TableSide) => data[side]!.preferences.entries.length;
  if (
    [...plans.values()].some(
      ({ side, columns }) => entriesOf(side) === 0 && columns.some(({ role }) => HOLDS_FACTS.includes(role)),
    )
  )
    return 0;
  const entries = entriesOf('left');
  const sharing = isOpen && entries < 1.5 * data.right.names.length ? 0.5 : 1;
  return (sharing * mutualShare(data, options) * entries) / (entries + 2 * faults || 1);
}

/** An agent as it was read, in words: "Ida: Kelp, then Dunes". */
function inWords(own: SideData, other: SideData, agent: number): string {
  const ties = tiesOf(own.preferences, agent);
  const some = (names: string[], joint: string, count = names.length) =>
    names.slice(0, 3).join(joint) + (count > 3 ? ` and ${count - 3} more` : '');
  const list = some(
    ties.slice(0, 3).map((tie) =>
      some(
        tie.slice(0, 3).map((one) => other.names[one]),
        ' or ',
        tie.length,
      ),
    ),
    ', then ',
    ties.length,
  );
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
