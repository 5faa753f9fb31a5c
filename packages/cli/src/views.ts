import type { Allocation, RoundFacts, MarketFacts, NoMatching, Outcome, Pairs, Placements } from '@rsm/round';
import { type Audit, type Probability, type Run, termsOf, withFlags } from '@rsm/round/internal';
import { counted, describeMarket, formatCount, formatPercent } from '@rsm/report';
import {
  choiceSentence,
  errorSentence,
  formatChance,
  formatExpected,
  gainMessages,
  likeliest,
  riskiest,
  ruleSentences,
  seatSentence,
  tieSentence,
  sectionTitle,
  unplacedByReason,
} from '@rsm/report/internal';
import { columns, type Line, printJson, printLines, screenful } from './terminal.js';

/** The lines that open a command's text. */
export function preface(facts: RoundFacts, withErrors = true): Line[] {
  const { market } = facts;
  return [
    `Market: ${describeMarket(market)}`,
    tieSentence(facts),
    withErrors && `Errors: ${errorSentence(facts)}`,
  ];
}

/** For a view that covers only what the pins leave. */
export function pinLine({ rules: { pins, whole }, solver }: Run): Line {
  const count = pins.filter(solver.isShownIn(whole)).length;
  return (
    count > 0 &&
    `${counted(count, 'pair is', 'pairs are')} pinned, and kept in every matching below. Risks are those of the rest.`
  );
}

/** Who got which choice, and how many seats stay empty. */
export function tallyLines(outcome: RoundFacts & Allocation): Line[] {
  return [choiceSentence(outcome), seatSentence(outcome), ...ruleSentences(outcome, screenful())].map(
    (sentence) => sentence && `  ${sentence}`,
  );
}

/** What keeping ties gained, or would. */
export function tieLines(outcome: Outcome): Line[] {
  return gainMessages(outcome).map((message) => `  ${withFlags(message)}`);
}

export function chanceLines(rows: readonly { caption: string; chance: Probability }[]): Line[] {
  if (rows[0].chance.expectedBlockingPairs !== undefined) {
    const figures = rows.map(({ caption, chance }) => [
      caption,
      formatExpected(chance.expectedBlockingPairs!),
      formatChance(chance),
    ]);
    return [{ heading: 'Blocking pairs to expect, and the chance of any' }, ...columns(figures, 'lrr')];
  }
  const cells = rows.map(({ caption, chance }) => [
    caption,
    formatPercent(chance.value),
    chance.exact ?? '(rounded)',
  ]);
  return [{ heading: 'Chance that one error breaks the matching' }, ...columns(cells, 'lrl')];
}

export function matchingRows(
  market: MarketFacts,
  { matching, pairChoices, offList = [], sections }: Pairs & Pick<Outcome, 'offList' | 'sections'>,
  limit = screenful(),
): Line[] {
  const off = new Set(offList.map(String));
  const rows = matching
    .slice(0, limit)
    .map((pair, i) => [
      pair[0],
      sectionTitle(String(pair[1]), sections?.[i]),
      off.has(String(pair)) ? '–' : pairChoices[i][0],
      pairChoices[i][1],
    ]);
  const [left, right] = termsOf(market).pairHeadings ?? [
    market.left.name ?? 'left',
    market.right.name ?? 'right',
  ];
  return [
    ...columns([[left, right, `choice of ${left}`, `choice of ${right}`], ...rows], 'llrr'),
    matching.length > limit &&
      `  … and ${counted(matching.length - limit, 'more pair')}. Use --out FILE for the whole matching.`,
  ];
}

/** Names, cut short on a terminal. */
export function nameList(names: readonly (string | number)[]): string {
  const rest = names.length > screenful() ? `, and ${formatCount(names.length - screenful())} more` : '';
  return names.slice(0, screenful()).join(', ') + rest;
}

export function unmatchedLines(outcome: RoundFacts & Placements): Line[] {
  const { market, unmatched } = outcome;
  return [
    ...unplacedByReason(outcome).map(
      ([reason, names]) => `  Unmatched ${market.left.label}: ${nameList(names)} (${reason})`,
    ),
    unmatched.right.length > 0 && `  Unmatched ${market.right.label}: ${nameList(unmatched.right)}`,
  ];
}

/** Ties are summed up in one line, unless every entry is asked for. */
export function entryLines(audit: RoundFacts & Audit, top: number): Line[] {
  if (audit.likeliestPairs)
    return likeliest(audit).flatMap(({ title, rows }) => [{ heading: title }, ...columns(rows, 'lr')]);
  const { entries, rest } = riskiest(
    top < Infinity ? audit : { ...audit, slips: undefined, hiddenOrders: undefined },
  );
  if (entries.length + rest.length === 0) return [];
  return [
    { heading: 'Entries to check again' },
    ...[...entries, ...rest].map(({ text, chance }) => `  ${text}: ${formatPercent(chance)}`),
  ];
}

export function printAbsence({ message, absence }: NoMatching, json: boolean): void {
  if (json) printJson({ ...absence, why: message });
  else
    printLines([
      ...preface(absence, false),
      '',
      ...message.split('\n'),
      ...(absence.largest ? matchingRows(absence.market, absence.largest) : []),
    ]);
}
