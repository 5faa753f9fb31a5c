import type { SideData } from '@rsm/io';
import type { Matching } from '@rsm/matching';
import type { Details } from '../outcome.js';
import type { WhyNot } from './reasons.js';
import type { Rules } from './rules.js';
import { missedByPlace, withParts } from '../columns/by-place.js';

/** Linear in the lists. A choice counts as missed only if it is strictly better than the worst one held. */
export function detailsOf(matching: Matching<string>, rules: Rules, whyNot: WhyNot): Details {
  const { market } = matching;
  const { data } = rules;
  const { left, right } = market;
  const [cutoffs, isHeld] = [matching.cutoffs('left'), matching.entryFlags('left')];
  const worstChoice = (l: number) =>
    cutoffs[l] < 0 ? 0 : cutoffs[l] < left.listLength(l) ? left.choiceAt(l, cutoffs[l]) : Infinity;
  const wants = (l: number, position: number) =>
    !isHeld[left.start[l] + position] && left.choiceAt(l, position) < worstChoice(l);

  const [leftCells, rightCells] = [carriedBy(data.left), carriedBy(data.right)];
  const people = Array.from(left.capacities, (_, l) => {
    const entries = Array.from(left.list(l), (r, position) => ({
      name: right.nameOf(r),
      choice: left.choiceAt(l, position),
      position,
    }));
    const missed = [
      ...entries.filter(({ position }) => wants(l, position)),
      ...whyNot.lost('left', l),
    ].filter(({ name, choice }) => choice < worstChoice(l) && rules.isListed(left.nameOf(l), name));
    const [party, pairs] = [whyNot.obstacles.partyOf?.(l), whyNot.obstacles.pairsMissed?.(l)];
    const held = entries.filter(({ position }) => isHeld[left.start[l] + position]);
    return {
      name: left.nameOf(l),
      partners: held.map(({ name, choice }) => ({
        ...withParts(rules, { name, choice }),
        ...(!rules.isListed(left.nameOf(l), name) && { unlisted: true as const }),
      })),
      missed:
        pairs?.map((pair) => pair.missed) ??
        missedByPlace(
          missed.sort(byChoice).map(({ name }) => whyNot.inLetter(l, name)),
          held,
          rules,
        ),
      ...(party && { party }),
      carried: leftCells(left.nameOf(l)),
    };
  });
  const waiting = Array.from(right.capacities, (_, r) => ({
    name: right.nameOf(r),
    names: Array.from(
      right
        .list(r)
        .filter(
          (l, at) => wants(l, right.positionAtPartner(r, right.start[r] + at)) && whyNot.wouldCome(l, r),
        ),
      (l) => left.nameOf(l),
    ),
    carried: rightCells(right.nameOf(r)),
  }));
  const headings = ({ carried = [] }: SideData) => carried.map(({ heading }) => heading);
  return { carried: { left: headings(data.left), right: headings(data.right) }, people, waiting };
}

/** Equal choices go by name. Their order in the market would show which of them dropped out of it. */
function byChoice(a: { name: string; choice: number }, b: typeof a): number {
  return a.choice - b.choice || (a.name < b.name ? -1 : 1);
}

function carriedBy({ names, carried = [] }: SideData): (name: string) => string[] {
  const index = new Map(carried.length > 0 ? names.map((name, agent) => [name, agent]) : []);
  return (name) => carried.map(({ cells }) => cells[index.get(name)!]);
}
