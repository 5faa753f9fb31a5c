import type { SideData } from '@rsm/io';
import type { Matching } from '@rsm/matching';
import type { Details } from '../outcome.js';
import { keyOf } from '../pairs.js';
import type { Rules } from './rules.js';

/** Linear in the lists. A choice counts as missed only if it is strictly better than the worst one held. */
export function detailsOf(matching: Matching<string>, rules: Rules, closed: readonly string[]): Details {
  const { market } = matching;
  const { data } = rules;
  const { left, right } = market;
  const [cutoffs, isHeld] = [matching.cutoffs('left'), matching.entryFlags('left')];
  const worstChoice = (l: number) =>
    cutoffs[l] < 0 ? 0 : cutoffs[l] < left.listLength(l) ? left.choiceAt(l, cutoffs[l]) : Infinity;
  const wants = (l: number, position: number) =>
    !isHeld[left.start[l] + position] && left.choiceAt(l, position) < worstChoice(l);
  const counts = matching.partnerCounts('right');
  const pinned = new Set(rules.pins.map(([name]) => name));
  const whyMissed = (person: string, name: string) => {
    const r = right.indexOf(name);
    if (closed.includes(name)) return 'closed' as const;
    if (counts[r] >= right.capacities[r]) return 'full' as const;
    return data.supervisors && !pinned.has(person) ? ('supervisor' as const) : ('unavailable' as const);
  };
  const [leftCells, rightCells] = [carriedBy(data.left), carriedBy(data.right)];
  const people = Array.from(left.capacities, (_, l) => {
    const entries = Array.from(left.list(l), (r, position) => ({
      name: right.nameOf(r),
      choice: left.choiceAt(l, position),
      position,
    }));
    const missed = [
      ...rules
        .withdrawnFrom('left', left.nameOf(l))
        .filter(({ choice }) => choice < worstChoice(l))
        .map((gone) => ({ ...gone, reason: 'unavailable' as const })),
      ...entries
        .filter(({ position }) => wants(l, position))
        .map(({ name, choice }) => ({
          name,
          choice,
          reason: whyMissed(left.nameOf(l), name),
        })),
      ...market
        .oneSided('left', l)
        .filter(({ choice }) => choice < worstChoice(l))
        .map(({ other, choice }) => ({ name: right.nameOf(other), choice, reason: 'unavailable' as const })),
    ];
    return {
      name: left.nameOf(l),
      partners: entries
        .filter(({ position }) => isHeld[left.start[l] + position])
        .map(({ name, choice }) => ({
          name,
          choice,
          ...(rules.unlisted.has(keyOf([left.nameOf(l), name])) && { unlisted: true as const }),
        })),
      missed: missed.sort((a, b) => a.choice - b.choice).map(({ name, reason }) => ({ name, reason })),
      carried: leftCells(left.nameOf(l)),
    };
  });
  const waiting = Array.from(right.capacities, (_, r) => ({
    name: right.nameOf(r),
    names: Array.from(
      right.list(r).filter((l, at) => wants(l, right.positionAtPartner(r, right.start[r] + at))),
      (l) => left.nameOf(l),
    ),
    carried: rightCells(right.nameOf(r)),
  }));
  const headings = ({ carried = [] }: SideData) => carried.map(({ heading }) => heading);
  return { carried: { left: headings(data.left), right: headings(data.right) }, people, waiting };
}

function carriedBy({ names, carried = [] }: SideData): (name: string) => string[] {
  const index = new Map(carried.length > 0 ? names.map((name, agent) => [name, agent]) : []);
  return (name) => carried.map(({ cells }) => cells[index.get(name)!]);
}
