import {
  type Audit,
  type ErrorModel,
  type Market,
  type Matching,
  type Probability,
  SIDES,
} from '@rsm/matching';
import {
  counted,
  describeEntry,
  describeErrors,
  describeMarket,
  describeOtherEntries,
  describeTies,
  formatCount,
  formatPercent,
} from '@rsm/report';
import { columns, type Line, screenful } from './terminal.js';

/** How a command's ties were broken. `judged` differs from `market` if a given matching needed that. */
export function tieLine(market: Market, judged: Market): Line {
  return judged === market
    ? describeTies(market)
    : 'The given matching comes from another way of breaking ties, so they were broken in its favour.';
}

/** The lines that open a command's text. */
export function preface(market: Market, errors?: ErrorModel, judged = market): Line[] {
  return [
    `Market: ${describeMarket(market)}`,
    tieLine(market, judged),
    errors && `Errors: ${describeErrors(market, errors)}`,
  ];
}

export function chanceLines(rows: readonly { caption: string; chance: Probability }[]): Line[] {
  const cells = rows.map(({ caption, chance }) => [
    caption,
    formatPercent(chance.value),
    chance.exact ?? '(rounded)',
  ]);
  return [{ heading: 'Chance that one error breaks the matching' }, ...columns(cells, 'lrl')];
}

export function matchingRows(matching: Matching, limit = screenful()): Line[] {
  const { market, positions, agents } = matching;
  const rows = Array.from(agents.left.subarray(0, limit), (l, pair) => [
    market.left.nameOf(l),
    market.right.nameOf(agents.right[pair]),
    positions.left[pair] + 1,
    positions.right[pair] + 1,
  ]);
  const [left, right] = [market.left.name ?? 'left', market.right.name ?? 'right'];
  return [
    ...columns([[left, right, `rank by ${left}`, `rank by ${right}`], ...rows], 'llrr'),
    matching.size > limit &&
      `  … and ${counted(matching.size - limit, 'more pair')}. Use --out FILE for the whole matching.`,
  ];
}

export function unmatchedLines(matching: Matching): Line[] {
  return SIDES.map((side) => {
    const names = matching.unmatched(side);
    const rest = names.length > screenful() ? `, and ${formatCount(names.length - screenful())} more` : '';
    return (
      names.length > 0 &&
      `  Unmatched ${matching.market[side].label}: ${names.slice(0, screenful()).join(', ')}${rest}`
    );
  });
}

export function entryLines(market: Market, { entriesToCheck, otherEntries }: Audit): Line[] {
  if (entriesToCheck.length === 0) return [];
  return [
    { heading: 'Entries to check again' },
    ...entriesToCheck.map(
      (entry) => `  ${describeEntry(market, entry)}: ${formatPercent(entry.probability.value)}`,
    ),
    otherEntries.count > 0 &&
      `  ${describeOtherEntries(otherEntries)}: ${formatPercent(otherEntries.probability.value)}`,
  ];
}
