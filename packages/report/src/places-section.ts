import type { Outcome } from '@rsm/round';
import { type Markup, markup } from './markup.js';
import { capitalised, oneOf } from './own-words.js';
import { unplacedByReason } from './sentences.js';
import { formatCount } from './wording.js';

const MOST_SHOWN = 1000;

export function unplacedSection(outcome: Outcome): Markup | undefined {
  const groups = unplacedByReason(outcome).map(
    ([reason, names]) =>
      markup`<p><strong>${capitalised(reason)} (${formatCount(names.length)}):</strong> ${names.slice(0, MOST_SHOWN).join(', ')}${names.length > MOST_SHOWN && ', …'}</p>`,
  );
  return groups.length > 0 ? markup`<h2>Who is not placed</h2>${groups}` : undefined;
}

/** How full each right agent and supervisor is, the emptiest first. With one seat each, the matching's table says it. */
export function placesSection({ market, fill, supervisors, closed = [] }: Outcome): Markup | undefined {
  if (fill.every(({ seats }) => seats === 1) && !supervisors) return undefined;
  const table = (heading: string, all: Outcome['fill']) => {
    const emptyAt = ({ seats, filled }: Outcome['fill'][0]) => (seats ?? filled) - filled;
    const rows = all
      .toSorted((a, b) => emptyAt(b) - emptyAt(a))
      .slice(0, MOST_SHOWN)
      .map(
        (one) =>
          markup`<tr><td>${one.name}${all === fill && closed.includes(one.name) && ' (closed)'}</td>${[one.filled, one.seats ?? 'no limit', emptyAt(one)].map((value) => markup`<td class="number">${value}</td>`)}</tr>`,
      );
    return markup`${all.length > MOST_SHOWN && markup`<p class="note">These are the ${formatCount(MOST_SHOWN)} emptiest. The rosters have them all.</p>`}
<div class="rows${all.length > 30 && ' long'}" tabindex="0" role="region" aria-label="${heading}: how full"><table><thead><tr><th scope="col">${heading}</th>${['Placed', 'Seats', 'Empty'].map((text) => markup`<th scope="col" class="number">${text}</th>`)}</tr></thead><tbody>${rows}</tbody></table></div>`;
  };
  return markup`<h2>How full the ${market.right.label} are</h2>${table(oneOf(market.right), fill)}${supervisors && markup`<h3>The supervisors</h3>${table('Supervisor', supervisors)}`}`;
}
