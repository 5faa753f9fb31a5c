import type { MarketData } from '@rsm/io';
import {
  close,
  forbid,
  type Market,
  Matching,
  opposite,
  pin,
  type SideName,
  SIDES,
  withdraw,
} from '@rsm/matching';
import { errorOf, idleNear, locate, quote } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import { LastResorts } from '../last-resorts/last-resorts.js';
import { offersNeeded, withOffers } from '../last-resorts/offers.js';
import { keyOf, type Pair, type PairList } from '../pairs.js';
import { pairSources } from '../round/editions.js';
import type { PairSource } from '../round/round.js';
import type { Solver } from '../solvers/solver.js';
import { admitting, requirePairs, revised, withPinnedCouples } from './data.js';
import { OwnLists } from './listed.js';
import { Directory } from './names.js';
import { leavingWith } from './supervisors.js';

/** A round's rules, applied to its market. */
export class Rules {
  private constructor(
    /** The files' market, with the round's new capacities and lists. */
    readonly data: MarketData,
    /** Before any withdrawal or forbidden pair. */
    readonly given: Market<string>,
    /** Without those who have withdrawn, and the pairs that are forbidden. */
    readonly whole: Market<string>,
    /** What the pins leave of that. This is what is solved. */
    readonly rest: Market<string>,
    readonly pins: readonly Pair[],
    readonly lists: OwnLists,
    /** Present if the round takes the unlisted last. */
    readonly lastResorts: LastResorts | undefined,
    readonly forbidden: ReadonlyMap<string, Pair>,
    /** The earlier matching's pairs, among those who are still here. */
    readonly near: readonly Pair[] | undefined,
    /** Right agent → its minimum, where that is above 0 and the round closes those that hold too few. */
    readonly minimums: ReadonlyMap<string, number>,
    /** The left agents who had a list until a new and empty one took its place. */
    readonly leftOut: ReadonlySet<string>,
  ) {}

  /** Those of the `required` pairs that are last resorts become pairs of the market, if any last resorts do. */
  static async apply(
    read: MarketData,
    inputs: Inputs,
    solver: Solver,
    required: PairList = [],
  ): Promise<Rules> {
    const { round } = inputs;
    const directory = new Directory(read, solver.terms);
    const asListed = revised(read, round, directory, solver.terms);
    const [lists, asRead] = [new OwnLists(asListed), new OwnLists(read)];
    const leftOut = round.newLists
      ? [...read.left.names.keys()].filter((l) => lists.isEmpty(l) && !asRead.isEmpty(l))
      : [];
    const takesUnlisted = round.unlisted === 'last';
    let data = asListed;
    let market = solver.build(data);
    if (inputs.hasTables && !takesUnlisted && (round.pin ?? round.newLists ?? round.editions) === undefined)
      requirePairs(market, data, round);
    // With last resorts, people are placed though none of them listed anything.
    const isAllLastResorts = takesUnlisted && data.left.preferences.entries.length === 0;
    inputs.note(market.messages.filter(({ kind }) => kind !== 'no-lists' || !isAllLastResorts));
    const pairsAt = async (source: PairSource, rule: 'pin' | 'forbid' | 'near'): Promise<Pair[]> => {
      if (typeof source === 'string') return inputs.pairsIn!(source, market, rule === 'near');
      return source.map(
        (pair) =>
          (rule === 'near'
            ? [...pair]
            : SIDES.map((side, i) => directory.find(pair[i], rule, [side]).name)) as Pair,
      );
    };
    const pairsIn = async (rule: 'pin' | 'forbid') => {
      const all: Pair[][] = [];
      for (const source of pairSources(round, rule)) all.push(await pairsAt(source, rule));
      return all.flat();
    };
    const nearSource = inputs.edition?.matching ?? round.near;

    const vetoed = data.vetoed?.map(([l, r]): Pair => [data.left.names[l], data.right.names[r]]) ?? [];
    const [givenPins, refused, earlier] = [
      solver.held(await pairsIn('pin')),
      solver.held([...(await pairsIn('forbid')), ...vetoed]),
      solver.held(await pairsAt(nearSource ?? [], 'near')),
    ];
    const forbidden = new Map(refused.map((pair) => [keyOf(pair), pair]));
    const lastResorts = takesUnlisted
      ? new LastResorts(lists, { takesUnranked: round.unranked === 'last', leftOut, forbidden: refused })
      : undefined;
    if (lastResorts && solver.weighsLastResorts)
      lastResorts.offered = offersNeeded(data, solver.ownsMinimums);
    if (lastResorts && lastResorts.offered !== 'none')
      market = solver.build((data = withOffers(lastResorts, market, [...earlier, ...required])));
    if (!inputs.edition && !earlier.some((pair) => lastResorts?.allowsPair(pair)))
      inputs.note(idleNear(market, earlier));

    const gone = { left: new Set<string>(), right: new Set<string>() };
    for (const text of round.without ?? []) {
      const { party, agent } = directory.find(text, 'without', ['left', 'right', 'supervisors']);
      const { side, names } = leavingWith(data, party, agent);
      for (const name of names) gone[side].add(name);
    }
    const pins = solver.pinsWith(givenPins, (name) => !gone.left.has(name));
    for (const [l, r] of pins) {
      const leaver = gone.left.has(l) ? l : gone.right.has(r) && r;
      const fault =
        l === r && solver.terms.partners === 'left'
          ? 'are one person'
          : forbidden.has(keyOf([l, r]))
            ? 'are also forbidden'
            : leaver && `${quote(leaver)} has withdrawn`;
      if (fault)
        throw errorOf(
          'contradiction',
          { field: 'pin' },
          `${quote(l)} and ${quote(r)} are pinned, but ${fault}. Remove one of the two rules.`,
        );
    }
    const strangers = pins
      .map(([l, r]) => [market.left.indexOf(l), market.right.indexOf(r)] as const)
      .filter(([l, r]) => market.position('left', l, r) < 0);

    const unwilling = strangers.find(([l, r]) => !lastResorts?.allows(l, r));
    if (unwilling) {
      const [l, r] = [data.left.names[unwilling[0]], data.right.names[unwilling[1]]];
      inputs.warn(
        'unlisted-pin',
        `Some pinned pairs do not list each other, such as ${quote(l)} and ${quote(r)}. Where one did not list the other, that counts as a last choice.`,
      );
    }
    const admitted = withPinnedCouples(
      strangers.length > 0 ? admitting(data, strangers, solver.terms) : data,
      pins,
      inputs,
    );
    if (admitted !== data) market = solver.build((data = admitted));

    const given = market;
    inputs.note(solver.messages);
    for (const side of SIDES) if (gone[side].size > 0) market = withdraw(market, side, gone[side]);
    const isHere = ([l, r]: Pair) => market.left.indexOf(l) >= 0 && market.right.indexOf(r) >= 0;
    if (refused.length > 0) market = forbid(market, refused.filter(isHere));
    const minimums = ((solver.ownsMinimums ? undefined : data.right.minimums) ?? [])
      .map((count, r) => [data.right.names[r], count] as const)
      .filter(([name, count]) => count > 0 && !gone.right.has(name));
    const rest = pins.length > 0 ? pin(market, pins) : market;
    return new Rules(
      data,
      given,
      market,
      rest,
      pins,
      lists,
      lastResorts,
      forbidden,
      nearSource === undefined ? undefined : earlier.filter(isHere),
      new Map(minimums),
      new Set(leftOut.map((l) => data.left.names[l])),
    );
  }

  /** Whether a left agent itself listed a right one. A pin or a last resort may pair them though it did not. */
  isListed(left: string, right: string): boolean {
    return (this.data === this.lists.data && !this.lastResorts) || this.lists.hasPair(left, right);
  }

  /** A matching of the rest, with the pins put back. */
  joined(matching: Matching<string>, closed: readonly string[] = []): Matching<string> {
    if (this.pins.length === 0) return matching;
    return Matching.from(closed.length > 0 ? close(this.whole, closed) : this.whole, [
      ...this.pins,
      ...matching.pairs(),
    ]);
  }

  /** The choices of an agent who have withdrawn. */
  withdrawnFrom(side: SideName, name: string): { name: string; choice: number }[] {
    const [own, far, here] = [this.given[side], this.given[opposite(side)], this.whole[opposite(side)]];
    if (far.size === here.size) return [];
    const agent = own.indexOf(name);
    const listed = Array.from(own.list(agent), (other, position) => ({
      other,
      choice: own.choiceAt(agent, position),
    }));
    const all = [...listed, ...this.given.oneSided(side, agent)].map(({ other, choice }) => ({
      name: far.nameOf(other),
      choice,
    }));
    return all.filter((choice) => here.indexOf(choice.name) < 0);
  }

  /** The earlier pairs that a matching of the whole lacks. */
  lostBy(matching: Matching<string>): Pair[] | undefined {
    if (!this.near) return undefined;
    const { market } = matching;
    const isHeld = matching.entryFlags('left');
    return this.near.filter((pair) => {
      const found = locate(market, pair);
      return !found || !isHeld[market.left.start[found.l] + found.position];
    });
  }
}
