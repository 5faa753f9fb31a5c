import { type Count, MAX_DRAWN_MATCHINGS, MAX_DRAWN_ROTATIONS, type Structure } from '@rsm/robust/internal';
import type { MarketFacts, RotationStatus } from '@rsm/stable/internal';
import { hassePicture, statusMark } from './hasse-picture.js';
import { latticePicture } from './lattice-picture.js';
import { type Markup, markup } from './markup.js';
import { counted, formatCount, formatPercent } from './wording.js';

/** The rotations and the lattice, as pictures where they are small enough. */
export async function structureSection(market: MarketFacts, structure: Structure): Promise<Markup> {
  const { left, right } = market;
  const { rotations, applied, stable, robust } = structure;
  const size = ({ count, exact }: Count) =>
    count.length <= 15
      ? `${exact ? '' : 'at least '}${formatCount(Number(count))}`
      : `${exact ? 'a' : 'at least a'} ${count.length}-digit number of`;
  const key = (status: RotationStatus, text: string, isApplied = false) =>
    markup`<span><svg class="${status}${isApplied && ' applied'}" width="18" height="18" viewBox="-9 -9 18 18" aria-hidden="true">${statusMark(status, 6)}</svg> ${text}</span>`;
  const zoom = markup`<label class="screen note"><input type="checkbox" class="zoom"> Actual size</label>`;

  const diagram = !structure.diagram
    ? markup`<p class="note">That is too many to draw: pictures stop at ${formatCount(MAX_DRAWN_ROTATIONS)} rotations.</p>`
    : markup`<div class="legend">${robust && [key('always', 'in every robust matching', true), key('free', 'in some'), key('never', 'in none')]}
<span>filled: applied here</span>
<span><svg width="26" height="18" aria-hidden="true"><path class="edge cut" d="M0,9H26"/></svg> the cut between applied and not</span>${zoom}</div>
<div class="picture">${await hassePicture({ market, rotations: structure.diagram.rotations }, structure.diagram.applied)}</div>
<div id="moves" class="screen" role="status">Click a rotation to see who moves.</div>`;

  const lattice = structure.lattice
    ? markup`<p>Each box is a stable matching with its chance of a break, and darker is riskier. The best for the ${left.label} is on the left, and the best for the ${right.label} on the right.</p>
<div class="legend">${zoom}</div><div class="picture">${await latticePicture(structure.lattice)}</div>`
    : markup`<p class="note">There are too many to draw: pictures stop at ${MAX_DRAWN_MATCHINGS} stable matchings.</p>`;

  return markup`<h3>How it was chosen</h3>
<p>A <em>rotation</em> is a ring of ${left.label} who each move down their list, which the ${right.label} concerned all welcome. Each needs the ones joined to it on its left${rotations > 30 && ', and a long diagram wraps like lines of text'}.
This market has ${counted(rotations, 'rotation')}, and the matching applies ${formatCount(applied)}${rotations > 20 && ` (${formatPercent(applied / rotations)})`}.
${robust && `Robustness requires ${formatCount(robust.always)}, rules out ${formatCount(robust.never)} and leaves ${formatCount(rotations - robust.always - robust.never)} free.`}</p>
${diagram}
<h3>All stable matchings</h3>
<p>The market has ${size(stable)} stable matchings${robust && (robust.exact && robust.count === '1' ? ', and this is the only robust one' : `, and ${size(robust)} equally robust ones`)}.</p>
${lattice}`;
}
