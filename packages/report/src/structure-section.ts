import type { ErrorModel } from '@rsm/robust';
import { type Matching, MatchingLattice, Rotations } from '@rsm/stable';
import { hassePicture, MAX_DRAWN_ROTATIONS, statusMark } from './hasse-picture.js';
import { latticePicture, MAX_DRAWN_MATCHINGS } from './lattice-picture.js';
import { type Markup, markup } from './markup.js';
import type { RotationStatus } from './rotation-facts.js';
import { counted, formatCount, formatPercent } from './wording.js';

/** A report should not wait long for a count. */
const COUNT_BUDGET = 10_000_000;

/** The rotations and the lattice, as pictures where they are small enough. */
export async function structureSection(
  matching: Matching,
  errors: ErrorModel,
  robust: MatchingLattice | undefined,
): Promise<Markup> {
  const { left, right } = matching.market;
  const rotations = robust?.rotations ?? new Rotations(matching.market);
  const all = MatchingLattice.all(rotations);
  const chosen = rotations.closedSetOf(matching)!;
  const [stable, best] = [all, robust].map((lattice) => lattice?.count({ budget: COUNT_BUDGET }));
  const size = ({ count, exact }: { count: bigint; exact: boolean }) =>
    count < 10n ** 15n
      ? `${exact ? '' : 'at least '}${formatCount(count)}`
      : `${exact ? 'a' : 'at least a'} ${String(count).length}-digit number of`;
  const structure = robust?.structure;
  const free = structure && rotations.count - structure.forced.length - structure.forbidden.length;
  const key = (status: RotationStatus, text: string, isApplied = false) =>
    markup`<span><svg class="${status}${isApplied && ' applied'}" width="18" height="18" viewBox="-9 -9 18 18" aria-hidden="true">${statusMark(status, 6)}</svg> ${text}</span>`;
  const zoom = markup`<label class="screen note"><input type="checkbox" class="zoom"> Actual size</label>`;

  const diagram =
    rotations.count > MAX_DRAWN_ROTATIONS
      ? markup`<p class="note">That is too many to draw: pictures stop at ${formatCount(MAX_DRAWN_ROTATIONS)} rotations.</p>`
      : markup`<div class="legend">${structure && [key('always', 'in every robust matching', true), key('free', 'in some'), key('never', 'in none')]}
<span>filled: applied here</span>
<span><svg width="26" height="18" aria-hidden="true"><path class="edge cut" d="M0,9H26"/></svg> the cut between applied and not</span>${zoom}</div>
<div class="picture">${await hassePicture(robust ?? all, chosen)}</div>
<div id="moves" class="screen" role="status">Click a rotation to see who moves.</div>`;

  const lattice =
    stable!.exact && stable!.count <= MAX_DRAWN_MATCHINGS
      ? markup`<p>Each box is a stable matching with its chance of a break, and darker is riskier. The best for the ${left.label} is on the left, and the best for the ${right.label} on the right.</p>
<div class="legend">${zoom}</div><div class="picture">${await latticePicture(rotations, errors, chosen)}</div>`
      : markup`<p class="note">There are too many to draw: pictures stop at ${MAX_DRAWN_MATCHINGS} stable matchings.</p>`;

  const applied = chosen.reduce((sum, flag) => sum + flag, 0);
  return markup`<h2>How it was chosen</h2>
<p>A <em>rotation</em> is a ring of ${left.label} who each move down their list, which the ${right.label} concerned all welcome. Each needs the ones joined to it on its left${rotations.count > 30 && ', and a long diagram wraps like lines of text'}.
This market has ${counted(rotations.count, 'rotation')}, and the matching applies ${formatCount(applied)}${rotations.count > 20 && ` (${formatPercent(applied / rotations.count)})`}.
${structure && `Robustness requires ${formatCount(structure.forced.length)}, rules out ${formatCount(structure.forbidden.length)} and leaves ${formatCount(free!)} free.`}</p>
${diagram}
<h2>All stable matchings</h2>
<p>The market has ${size(stable!)} stable matchings${best && (best.exact && best.count === 1n ? ', and this is the only robust one' : `, and ${size(best)} equally robust ones`)}.</p>
${lattice}`;
}
