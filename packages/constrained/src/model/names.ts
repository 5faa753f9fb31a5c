import type { Market } from '@rsm/stable';
import type { Model } from './model.js';

/** A ranker's name, or those of a party's members. */
export function chooserName({ source, parties, rankers, lists }: Model, chooser: number): string {
  if (chooser >= lists.leftCount) return rankers.side.nameOf(rankers.order[chooser - lists.leftCount]);
  return parties.members[chooser].map((member) => source.market.left.nameOf(member)).join(' & ');
}

/** A couple's pair of places, where "-" leaves one of them unplaced. */
export function pairName({ right }: Market<string>, places: readonly number[]): string {
  return places.map((place) => (place < 0 ? '-' : right.nameOf(place))).join(' + ');
}

/** What stands at a position of a chooser's list. */
export function entryName(model: Model, chooser: number, position: number): string {
  const { source, parties, lists, firstClaim, half, member } = model;
  const { left, right } = source.market;
  const wanted = lists.start[chooser] + position;
  if (chooser >= lists.leftCount) return left.nameOf(member[half.indexOf(wanted, firstClaim[chooser])]);
  const leg = parties.firstLeg[wanted];
  const couple = parties.couples.get(chooser);
  return couple
    ? pairName(source.rules.given, couple.choices[parties.choice[leg] - 1])
    : right.nameOf(left.entries[parties.entry[leg]]);
}
