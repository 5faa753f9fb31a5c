import type { Explained } from '@rsm/round';
import { RsmError } from '@rsm/stable';
import { termsOf } from '@rsm/stable/internal';
import { Markup, markup } from './markup.js';
import { capitalised, inOwnWords } from './own-words.js';
import { rulesInWords } from './publication.js';
import { reasonFor } from './refusal.js';
import { REPORT_STYLES } from './styles.js';
import { joined } from './wording.js';
import { namesApplicants } from './column-sentences.js';

/**
 * One page to print for an applicant who appeals: their choices as they gave them, what decided each, and the rules. It
 * names no other applicant. `date` says when it was made.
 * @throws {@link @rsm/stable!RsmError | RsmError} for an agent of the right side.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { renderAppeal } from '@rsm/report';
 * import { openRound } from '@rsm/round';
 *
 * const round = await openRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * renderAppeal(await round.explain('Ben')).includes('Placed with Acoustics'); // => true
 * ```
 */
export function renderAppeal(given: Explained, { date }: { readonly date?: string } = {}): string {
  const comparisons = given.comparisons?.filter(
    ({ own }) => !own.some(({ priority }) => namesApplicants(priority)),
  );
  const explained = inOwnWords({ ...given, comparisons });
  const { agent, market, submitted, partners, betterChoices, published, party, offList = [] } = explained;
  if (!submitted)
    throw new RsmError(
      `A sheet for an appeal is about one of the ${market.left.label}, and ${agent} is not one.`,
    );
  const held = partners.map(({ name }) => name);
  const placeOf = new Map(explained.titles?.map(({ name, place }) => [name, place]));
  const isAt = (place: string) => (one: { name: string }) => (placeOf.get(one.name) ?? one.name) === place;
  // A couple's choices are pairs of places.
  const isHeld = (name: string, choice: number) =>
    party?.kind === 'couple' ? partners[0]?.choice === choice : partners.some(isAt(name));
  const decided = ({ name, choice }: { name: string; choice: number }) => {
    const refusals = betterChoices.filter(isAt(name));
    const worst = partners.at(-1)?.choice ?? Infinity;
    if (isHeld(name, choice)) return 'Placed here.';
    if (refusals.length === 0 && choice >= worst)
      return `Not needed, since ${agent} has a choice that is ${choice > worst ? 'better' : 'as good'}.`;
    // Among roommates, any reason would tell how another applicant ranks this one.
    if (refusals.length === 0 || termsOf(market).partners === 'left' || refusals.some(isConfidential))
      return 'It could not be offered.';
    const reasons = refusals.map((refusal) => reasonFor(refusal, explained));
    // What keeps one from every section alike is said once, of the place.
    const isOfPlace =
      reasons.length > 1 && new Set(reasons).size === 1 && !['full', 'tie'].includes(refusals[0].reason);
    if (isOfPlace) return capitalised(`${name} ${reasons[0]}`);
    return reasons.map((reason, at) => capitalised(`${refusals[at].name} ${reason}`)).join(' ');
  };
  const rules = rulesInWords(explained, agent);
  const dates = [
    published && `The result was published on ${published.date}.`,
    date && `This sheet is of ${date}.`,
  ]
    .filter(Boolean)
    .join(' ');
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>The outcome for ${agent}</title><style>${new Markup(REPORT_STYLES)}</style></head>
<body><main><h1>The outcome for ${agent}</h1><p class="note">${dates}</p>
<div class="finding"><p>${held.length > 0 ? `Placed with ${joined(held)}` : 'Not placed'}${offList.length > 0 && ', which was not on the list'}.</p></div>
<h2>The choices as they were submitted</h2>
${
  submitted.length === 0
    ? markup`<p>No list of their own was submitted.</p>`
    : markup`<table><thead><tr><th scope="col">Choice</th><th scope="col">For</th><th scope="col">What decided it</th></tr></thead>
<tbody>${submitted.map((one) => markup`<tr><td>${one.choice}</td><td>${one.name}</td><td>${decided(one)}</td></tr>`)}</tbody></table>`
}
<h2>The rules</h2><ul><li>Nobody should miss a choice that has room for them, or that holds someone whom it ranks lower, unless a rule stands in the way.</li>${rules.map((rule) => markup`<li>${rule}</li>`)}</ul>
</main></body></html>
`.text;
}

/** Whether a reason would tell of another applicant. */
function isConfidential(refusal: Explained['betterChoices'][0]): boolean {
  if (refusal.reason !== 'rule') return false;
  const { rule } = refusal;
  return rule.reason === 'apart' || (rule.reason === 'formula' && namesApplicants(rule.formula));
}
