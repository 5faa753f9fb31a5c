import type { Audit, ErrorModel, Motive, Probability, RiskyEntry, SolveResult } from '@rsm/robust';
import { compareRisks, DEFAULT_NOISE, errorFacts, type ErrorFacts } from '@rsm/robust/internal';
import type { ScenarioResult } from '@rsm/robust/scenarios';
import type { Outcome } from '@rsm/round';
import type { Market, Matching, Name, SideName } from '@rsm/stable';
import { type Baseline, type MarketFacts, marketFacts, termsOf } from '@rsm/stable/internal';

/**
 * A whole number with commas between the thousands.
 * @example
 * ```js
 * import { formatCount } from '@rsm/report';
 *
 * formatCount(1126); // => '1,126'
 * ```
 */
export function formatCount(count: number | bigint): string {
  // toLocaleString would load the locale data, which takes longer than solving a small market.
  const digits = String(count);
  const lead = digits.length % 3 || 3;
  return digits.slice(0, lead) + digits.slice(lead).replace(/\d{3}/g, ',$&');
}

/**
 * A share as a percentage with at least two significant digits. Only 0 and 1 come out as 0% and 100%.
 * @example
 * ```js
 * import { formatPercent } from '@rsm/report';
 *
 * formatPercent(0.028); // => '2.8%'
 * ```
 */
export function formatPercent(share: number): string {
  if (share === 0 || share === 1) return `${100 * share}%`;
  if (share > 0.9995) return 'over 99.9%';
  return `${(100 * share).toFixed(Math.min(20, Math.max(1, 1 - Math.floor(Math.log10(100 * share)))))}%`;
}

/**
 * A count with its noun: "1 place", "2 places".
 * @example
 * ```js
 * import { counted } from '@rsm/report';
 *
 * counted(2, 'entry', 'entries'); // => '2 entries'
 * ```
 */
export function counted(count: number | bigint, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${Number(count) === 1 ? one : many}`;
}

/**
 * A name for use in a sentence. One that is only a number gets its side in front: "student 12".
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { mention } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * mention(outcome.market, 'left', 12); // => 'student 12'
 * ```
 */
export function mention(market: Market | MarketFacts, side: SideName, name: Name): string {
  if (!/^[\d.]+$/.test(String(name))) return String(name);
  return `${market[side].name?.replace(/(?<=[^s])s$/, '') ?? side} ${name}`;
}

/** The same for the owner of a list, who on the right may be a supervisor. */
export function mentionOwner(market: Market | MarketFacts, side: SideName, name: Name): string {
  const party = side === 'left' ? side : termsOf(market).rankers;
  return party === 'supervisors' ? `supervisor ${name}` : mention(market, party, name);
}

/**
 * The size of a market, in a sentence. Linear in the agents.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { describeMarket } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * describeMarket(outcome.market); // => '8 students and 5 labs (8 seats), with 32 acceptable pairs.'
 * ```
 */
export function describeMarket(market: Market | MarketFacts): string {
  const facts = 'pairs' in market ? market : marketFacts(market);
  const [left, right] = [facts.left, facts.right].map(
    ({ size, label, seats }) =>
      `${formatCount(size)} ${label}${seats === undefined ? '' : ` (${counted(seats, 'seat')})`}`,
  );
  const { parties } = termsOf(facts);
  const above = parties.slice(2).map((party) => ` under ${counted(facts[party]!.size, 'supervisor')}`);
  const sections = facts.sections ? ` in ${counted(facts.sections.size, 'section')}` : '';
  return `${[left, right].slice(0, parties.length).join(' and ')}${sections}${above.join('')}, with ${counted(facts.pairs, 'acceptable pair')}.`;
}

/**
 * How ties were broken, in a sentence, or undefined if there were none.
 * @example
 * ```js
 * import { describeTies } from '@rsm/report';
 * import { createMarket } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: [['Optics', 'Maths']], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: [['Ana', 'Ben']], Maths: ['Ana'] } },
 * });
 * describeTies(market).startsWith('Ties were broken by one lottery'); // => true
 * ```
 */
export function describeTies(market: Market | Pick<Market, 'hasTies' | 'tieBreaking'>): string | undefined {
  const { ties, seed } = market.tieBreaking;
  if (!market.hasTies) return undefined;
  if (ties === 'listed') return 'Ties were broken in the order written.';
  return `Ties were broken by ${ties === 'lottery' ? 'one lottery' : 'a separate lottery for each list'}, with seed ${seed}. Another seed may give another matching.`;
}

/**
 * An error model, in a sentence.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { describeErrors } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * describeErrors(outcome.market, outcome.errorModel).startsWith('Two neighbours'); // => true
 * ```
 */
export function describeErrors(market: Market | MarketFacts, model: ErrorModel | ErrorFacts): string {
  const errors = 'entries' in model ? errorFacts(model) : model;
  if (errors.kind === 'listed')
    return `One of ${counted(errors.count, 'listed case')} happens, each as likely as its weight.`;
  if ('count' in errors)
    return errors.kind === 'lists'
      ? `Each list may independently be another, from ${counted(errors.count, 'possible list')}.`
      : `Each of ${counted(errors.count, 'doubtful comparison')} may independently be wrong.`;
  const { kind, side, maxDistance = Infinity, decay = kind === 'noise' ? DEFAULT_NOISE.decay : 1 } = errors;
  if (kind === 'none') return 'No error happens, so every stable matching is robust.';
  const owners = side && (market as MarketFacts)[side === 'left' ? side : termsOf(market).rankers]!;
  const lists = owners ? `the lists of the ${owners.label}` : 'the lists';
  if (kind === 'ties') return `Each tie in ${lists} hides an order, and all orders are equally likely.`;
  if (kind === 'noise') {
    const end = maxDistance < Infinity ? `, up to ${counted(maxDistance, 'place')}` : '';
    return `Every comparison in ${lists} may be wrong: between neighbours with chance ${errors.rate ?? DEFAULT_NOISE.rate}, which each further place multiplies by ${decay}${end}.`;
  }
  const list = owners ? `one list of the ${owners.label}` : 'one list';
  if (kind === 'swaps')
    return `Two neighbours in ${list} change places, and every such error is equally likely.`;
  const direction = { upward: 'up', downward: 'down', shifts: 'up or down' }[kind];
  const distance = maxDistance < Infinity ? `by at most ${counted(maxDistance, 'place')}` : 'by any distance';
  const odds =
    Number(decay) === 1
      ? 'every such error is equally likely'
      : `each further place multiplies the chance by ${decay}`;
  return `One entry in ${list} moves ${direction} ${distance}, and ${odds}.`;
}

/**
 * What choosing the robust matching gains, in a sentence or two.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { describeGain } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * describeGain(outcome.market, outcome).includes('1.6 times less often'); // => true
 * ```
 */
export function describeGain(
  market: Market | MarketFacts,
  result: (SolveResult & Partial<Pick<ScenarioResult, 'proven' | 'lowerBound'>>) | Outcome,
): string {
  const { given, moved, givenClosures } = result as Partial<Outcome>;
  const { rotations, breakProbability, baselines, lowerBound } = result;
  const { proven } = givenClosures ?? result;
  const thisMarket = givenClosures ? 'With these closures, the market' : 'This market';
  if ('published' in result) return 'Keeping the published pairs comes before the risk.';
  if (given) return 'This matching was given, and not chosen for its risk.';
  const robust = (result as Partial<Outcome>).standings?.find(({ goal }) => goal === 'robust');
  if ('standings' in result && !robust) return 'The risk was no goal.';
  if (robust)
    return robust.proven
      ? 'No matching that is as good by the earlier goals breaks less often.'
      : 'This is the least risk that was found after the earlier goals.';
  if (moved !== undefined) return 'Keeping the earlier pairs came before the risk.';
  const { result: called, comparedWith } = termsOf(market);
  if ('lottery' in baselines && baselines.lottery) {
    const change = compareRisks(breakProbability, baselines.lottery);
    if (change > 0)
      return "This carries more risk than the lottery's matching. For the least risk, make that the first goal.";
    return change < 0 ? 'Keeping the ties lowers the risk.' : 'Keeping the ties leaves the risk as it is.';
  }
  if (comparedWith.includes('lottery')) return 'No time was left to compare it with a lottery.';
  if (proven === false && !('prefer' in result))
    return `This is the best matching found, and is not proven best.${lowerBound ? ` None breaks less often than ${formatPercent(lowerBound.value)}.` : ''}`;
  if (!comparedWith.includes('rightOptimal')) return `No stable ${called} breaks less often.`;
  if (rotations === 0)
    return `${thisMarket} has only one stable matching, so there is nothing to choose. What helps is to check the riskiest entries again.`;
  const [own, usual] = [breakProbability.value, baselines.leftOptimal.value];
  const rival = `the usual Gale–Shapley matching, which is best for the ${market.left.label}`;
  const [ownPairs, usualPairs] = [
    breakProbability.expectedBlockingPairs,
    baselines.leftOptimal.expectedBlockingPairs,
  ];
  if (ownPairs !== undefined && usual > 0.99)
    return `${thisMarket} has several stable matchings. A break is all but certain in ${rival}, with ${formatExpected(usualPairs!)} blocking pairs to expect. The robust one has ${formatExpected(ownPairs)}.`;
  if (own >= usual)
    return `${thisMarket} has several stable matchings, and none breaks less often than ${rival}.`;
  const times = usual / own;
  const gain =
    own === 0
      ? 'never breaks, unlike'
      : times >= 1.5
        ? `breaks ${times.toFixed(1)} times less often than`
        : `breaks ${formatPercent(1 - 1 / times)} less often than`;
  return `${thisMarket} has several stable matchings. The robust one ${gain} ${rival}.`;
}

/**
 * An entry to check again, as a sentence without its probability.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { describeEntry } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * describeEntry(outcome.market, outcome.entriesToCheck[0]).startsWith('If Ana really ranks'); // => true
 * ```
 */
export function describeEntry(
  market: Market | MarketFacts,
  { side, agent, suitor, partner, places, tied }: RiskyEntry,
): string {
  const other = side === 'left' ? 'right' : 'left';
  const [owner, wanting, held] = [
    mentionOwner(market, side, agent),
    mention(market, other, suitor),
    mention(market, other, partner),
  ];
  return `If ${owner} really ranks ${wanting} above ${held} (${places === 0 ? '' : `${counted(places, 'place')} up${tied ? ', ' : ''}`}${tied ? 'given as a tie' : ''}), ${termsOf(market).harm ?? 'both would rather be together'}`;
}

/**
 * The risky entries that an audit does not list, as a phrase without their probability.
 * @example
 * ```js
 * import { describeOtherEntries } from '@rsm/report';
 *
 * describeOtherEntries({ count: 5, asRisky: 0 }); // => '5 other entries'
 * ```
 */
export function describeOtherEntries({ count, asRisky }: Audit['otherEntries']): string {
  const share = asRisky === count ? 'each' : `${formatCount(asRisky)} of them`;
  return `${counted(count, 'other entry', 'other entries')}${asRisky > 0 ? `, ${share} as risky as the last above` : ''}`;
}

/**
 * Why a pair blocks, in a sentence.
 * @example
 * ```js
 * import { describeBlock } from '@rsm/report';
 * import { check } from '@rsm/robust';
 * import { createMarket, Matching } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * const { reasons } = check(Matching.from(market, [['Ana', 'Maths']]));
 * describeBlock(market, reasons[0]).startsWith('Ana prefers Optics'); // => true
 * ```
 */
export function describeBlock(market: Market | MarketFacts, reason: Record<SideName, Motive>): string {
  const half = (side: SideName, other: SideName) => {
    const { agent, rank, choice = rank, drops } = reason[side];
    const [owner, wanted] = [mention(market, side, agent), mention(market, other, reason[other].agent)];
    if (!drops) return `${owner} has room for ${wanted} (choice ${choice})`;
    const held = mention(market, other, drops.partner);
    if (drops.choice === choice) return `${owner} ranks ${wanted} level with ${held} (choice ${choice})`;
    return `${owner} prefers ${wanted} (choice ${choice}) to ${held} (choice ${drops.choice ?? drops.rank})`;
  };
  return `${half('left', 'right')}, and ${half('right', 'left')}.`;
}

/**
 * How many are placed, in a sentence. Linear in the agents.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { describePlacement } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * describePlacement(outcome); // => 'All 8 students are placed.'
 * ```
 */
export function describePlacement(
  matching:
    Matching | { readonly market: MarketFacts; readonly unmatched: { readonly left: readonly Name[] } },
): string {
  const { size, label } = matching.market.left;
  const placed = size - ('agents' in matching ? matching.unmatched('left') : matching.unmatched.left).length;
  return placed === size && size > 1
    ? `All ${formatCount(size)} ${label} are placed.`
    : `${formatCount(placed)} of ${formatCount(size)} ${label} are placed.`;
}

/**
 * The captions of the three matchings that are compared: the robust one, and each side's best.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { captions } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * captions(outcome.market)[0]; // => 'Robust matching'
 * ```
 */
export function captions(market: Market | MarketFacts): [string, string, string] {
  return [caption(market, 'own'), caption(market, 'leftOptimal'), caption(market, 'rightOptimal')];
}

export function caption(market: Market | MarketFacts, of: 'own' | Baseline): string {
  return termsOf(market).captions[of].replace(/\{(left|right)\}/, (_, side: SideName) => market[side].label);
}

/** Items with semicolons between them, cut short after `most`. */
export function listed(items: readonly string[], most: number): string {
  return (
    items.slice(0, most).join('; ') +
    (items.length > most ? `; and ${formatCount(items.length - most)} more` : '')
  );
}

/** "A, B and C". */
export function joined(names: readonly string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

/** An average count, to three digits or the whole number. */
export function formatExpected(count: number): string {
  return count >= 100 ? formatCount(Math.round(count)) : String(Number(count.toPrecision(3)));
}

/** A chance as a percentage, and for an estimate its interval. */
export function formatChance({ value, interval, exact }: Probability): string {
  if (interval)
    return `about ${formatPercent(value)} (${formatPercent(interval.low)} to ${formatPercent(interval.high)})`;
  // Without a fraction, 1 may be only the nearest number.
  return formatPercent(exact === null ? Math.min(value, 1 - Number.EPSILON) : value);
}
