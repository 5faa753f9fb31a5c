import { passingWeight, type TiedErrors } from '@rsm/ties/internal';
import type { Model } from '../model/model.js';
import type { IndexSet } from './index-set.js';
import { ANYONE, type Judge } from './judge.js';

/** Receives weight for a half that would then be accepted, and the half of a claim that it would have to pass. */
export type Charge = (half: number, rival: number, weight: number) => void;

/** What a request needs of its chooser's list. */
interface Need {
  readonly claim: number;
  /** How many of the claims held stand below it. */
  readonly below: number;
  /** The worst claim held that it must stand above, or −1 if no place in the list would do. */
  readonly rival: number;
}

/** The errors that matter in one list. */
interface Found {
  /** Half → the claim that it must pass by rising. Half that is held → the first claim that gains if it sinks. */
  readonly rising: Map<number, number>;
  readonly sinking: Map<number, number>;
  readonly needs: Need[];
}

/**
 * The weight of the errors that give someone a complaint who has none. An error in a chooser's list matters only to an
 * option that this chooser alone refuses. It must lift the request's worst claim far enough, or sink one that is held.
 */
export class Risk {
  private readonly model: Model;
  /** No error moves an entry past more groups. */
  private readonly reach: number;

  constructor(
    private readonly judge: Judge,
    private readonly complaining: IndexSet,
    readonly errors: TiedErrors,
  ) {
    this.model = judge.state.model;
    const { builtIn } = errors;
    this.reach = builtIn ? Math.max(1, builtIn.up.reach, builtIn.down.reach) : Infinity;
  }

  /** The part that falls in one chooser's list. */
  of(chooser: number, charge?: Charge): number {
    const { model, judge, errors } = this;
    const { firstClaim, listedEnd, level, optionsOf } = model;
    const { builtIn, listed, total: any } = errors;
    const mayErr = builtIn ? any > 0 && chooser >= builtIn.from && chooser < builtIn.to : listed.has(chooser);
    const worst = judge.state.worst[chooser];
    if (!mayErr || worst < 0) return 0;
    // Such a party accepts just the options that it wants, so an error in its list can only matter to the others.
    const isSimpleParty = model.hasSimpleParties && chooser < model.lists.leftCount;
    let found: Found | undefined;
    for (
      let claim = isSimpleParty ? judge.wantedEnd(chooser) : firstClaim[chooser];
      claim < listedEnd[chooser] && level[claim] - worst <= this.reach;
      claim++
    ) {
      for (let at = optionsOf.start[claim]; at < optionsOf.start[claim + 1]; at++) {
        const option = optionsOf.items[at];
        const from = this.loneRefusal(option, claim);
        if (from < 0) continue;
        found ??= { rising: new Map(), sinking: new Map(), needs: [] };
        this.consider(from, judge.requestEnd(from, model.claimsOf.start[option + 1]), found);
      }
    }
    return found ? this.weigh(chooser, found, charge) : 0;
  }

  private weigh(chooser: number, { rising, sinking }: Found, charge?: Charge): number {
    const { lists, level, half } = this.model;
    let total = 0;
    rising.forEach((rival, moved) => {
      const weight = passingWeight(lists, this.errors, chooser, moved, level[rival], true);
      if (weight > 0) charge?.(moved, half[rival], weight);
      total += weight;
    });
    sinking.forEach((gainer, moved) => {
      const weight = passingWeight(lists, this.errors, chooser, moved, level[gainer], false);
      if (weight > 0) charge?.(half[gainer], moved, weight);
      total += weight;
    });
    return total;
  }

  /** Where the request begins whose worst claim this is, if it alone keeps a content party from a complaint. Else −1. */
  private loneRefusal(option: number, claim: number): number {
    const { judge, model } = this;
    const { claimsOf, chooser } = model;
    const party = chooser[option];
    judge.steps += 2;
    if (
      (claim !== option && option >= judge.wantedEnd(party)) ||
      judge.state.held[option] ||
      this.complaining.has(party)
    )
      return -1;
    // Most options are refused by a ranker, which is dear to ask.
    const own = claimsOf.start[option];
    if (claim === option && !model.hasSimpleParties && judge.accepts(own, own + 1, model.level[option]))
      return -1;
    const from = claim === option ? own : judge.refusing(option);
    if (from < 0) return -1;
    const to = judge.requestEnd(from, claimsOf.start[option + 1]);
    return claimsOf.items[to - 1] === claim && judge.refusing(option, to) < 0 ? from : -1;
  }

  private consider(from: number, to: number, { rising, sinking, needs }: Found): void {
    const { judge, model } = this;
    const { level, half, chooser, claimsOf } = model;
    const claim = claimsOf.items[to - 1];
    const holding = judge.state.holding[chooser[claim]];
    const above = holding.filter((other) => level[other] <= level[claim]).sort((a, b) => b - a);
    const below = holding.length - above.length;
    // Lone claims of one kind, with the same claims held below them, need the same. The first of them gains soonest.
    const isLone = to - from === 1 && !holding.some((other) => half[other] === half[claim]);
    let need = isLone
      ? needs.find((other) => other.below === below && judge.isAlike(other.claim, claim))
      : undefined;
    if (!need) {
      const isPossible = judge.accepts(from, to, ANYONE);
      const near = isPossible ? above.filter((other) => level[claim] - level[other] <= this.reach) : [];
      need = { claim, below, rival: near.find((other) => judge.accepts(from, to, level[other] - 1)) ?? -1 };
      if (isLone) needs.push(need);
      for (const other of near)
        if (!sinking.has(half[other]) && judge.accepts(from, to, level[claim], half[other]))
          sinking.set(half[other], claim);
    }
    // One error lifts one entry, so the request's other claims must stand high enough already.
    const othersAreAbove = to - from === 1 || level[claimsOf.items[to - 2]] < level[need.rival];
    if (need.rival >= 0 && othersAreAbove)
      rising.set(half[claim], Math.max(need.rival, rising.get(half[claim]) ?? -1));
  }
}
