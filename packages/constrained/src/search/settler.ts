import { ANYONE, type Judge, NOBODY } from '../judge/judge.js';
import type { State } from '../judge/state.js';
import type { Model } from '../model/model.js';
import type { Position } from '../position.js';
import { Queue } from './queue.js';
import { TUNING } from './tuning.js';

/**
 * Lets parties with a complaint have their way until none is left, as Roth and Peranson do: the displaced go down their
 * lists, and then each freed seat is offered to the best who wants it. With single agents this is deferred acceptance.
 */
export class Settler {
  /** Party → 1 while it makes no move of its own. */
  readonly isStill: Uint8Array;
  /** Whether a move is held back if it would leave a place short, and whether a move may displace anyone. */
  isGuarded = false;
  displaces = true;
  /** A guard holds back no move that leaves the shortfall within this. */
  allowedShortfall = 0;
  /** Whether freed seats are offered before the displaced go on, and whether the displaced wait for an offer. */
  offersFirst = false;
  onlyOffers = false;
  private readonly model: Model;
  private readonly state: State;
  private readonly judge: Judge;
  private readonly displaced: Queue;
  private readonly freed: Queue;
  /** Party → its moves since the last `settle` ended, and the parties that have any. */
  private readonly moves: Int32Array;
  private readonly movers: number[] = [];
  private readonly leaving: number[] = [];

  constructor(private readonly position: Position) {
    ({ state: this.state, judge: this.judge } = position);
    const { leftCount, agentCount } = (this.model = this.state.model).lists;
    this.isStill = new Uint8Array(leftCount);
    this.moves = new Int32Array(leftCount);
    [this.displaced, this.freed] = [new Queue(leftCount), new Queue(agentCount)];
  }

  /** Has a party look through its list, or a ranker offer its seats, at the next `settle`. */
  wake(chooser: number): void {
    (chooser < this.model.lists.leftCount ? this.displaced : this.freed).add(chooser);
  }

  /** Takes a held option away. */
  remove(option: number): void {
    this.position.flip(option);
    this.wakeAll(option);
  }

  /** Gives a party an option, whoever must go for it. False if its quotas could not hold it even so. */
  force(option: number): boolean {
    const { state, model, judge } = this;
    if (state.held[option]) return false;
    const party = model.chooser[option];
    if (model.most[model.partySeats[party]] === 1 && state.holding[party].length > 0)
      this.remove(state.holding[party][0]);
    const { heedsFloors } = judge;
    judge.heedsFloors = false;
    const fits = this.findLeaving(option, ANYONE, ANYONE);
    judge.heedsFloors = heedsFloors;
    if (!fits) return false;
    for (const other of this.leaving) this.remove(other);
    this.position.flip(option);
    this.wakeAll(option);
    return true;
  }

  /** Goes on until nobody is left to move, or it has taken `steps`. False in that case, and it can then be called again. */
  settle(steps = Infinity): boolean {
    const { displaced, freed, judge } = this;
    for (const end = judge.steps + steps; displaced.size + freed.size > 0;) {
      if (judge.steps > end) return false;
      if (freed.size === 0 || (displaced.size > 0 && !this.offersFirst)) this.propose(displaced.next());
      else this.offer(freed.next());
    }
    while (this.movers.length > 0) this.moves[this.movers.pop()!] = 0;
    return true;
  }

  private propose(party: number): void {
    if (this.onlyOffers || !this.mayMove(party)) return;
    for (let option = this.model.firstClaim[party]; option < this.judge.wantedEnd(party); option++)
      this.move(option);
  }

  private offer(ranker: number): void {
    const { firstClaim, optionsOf, chooser, level, quotas, most, place, source } = this.model;
    const { judge, state } = this;
    for (let claim = firstClaim[ranker]; claim < firstClaim[ranker + 1]; claim++) {
      const seats = quotas.seats[place[claim]];
      if (!source.rules.projects && state.count[seats] === most[seats] && level[claim] > state.worst[ranker])
        return;
      judge.steps++;
      for (let at = optionsOf.start[claim]; at < optionsOf.start[claim + 1]; at++) {
        const option = optionsOf.items[at];
        const party = chooser[option];
        if (option >= judge.wantedEnd(party) || !this.mayMove(party)) continue;
        // A team or couple takes the best that is open to it, which may be elsewhere.
        if (this.onlyOffers || this.model.parties.members[party].length === 1) this.move(option);
        else if (judge.hasComplaint(option)) this.propose(party);
      }
    }
  }

  /** A single agent moves only when another has, but a least or a tie could still keep it going. */
  private mayMove(party: number): boolean {
    const { parties, firstClaim } = this.model;
    const allowance = parties.members[party].length > 1 ? 0 : 2 * (firstClaim[party + 1] - firstClaim[party]);
    return !this.isStill[party] && this.moves[party] < TUNING.cycleMoves + allowance;
  }

  /** Gives a party an option, if it has a complaint there. */
  private move(option: number): void {
    const { state, position, leaving } = this;
    if (state.held[option] || !this.findLeaving(option, undefined, this.displaces ? undefined : NOBODY))
      return;
    const [mark, shortfall, underfilled] = [
      position.trail.length,
      state.shortfall,
      state.underfilled.items.length,
    ];
    for (const other of leaving) position.flip(other);
    position.flip(option);
    if (
      this.isGuarded &&
      (state.shortfall > Math.max(shortfall, this.allowedShortfall) ||
        state.underfilled.items.length > underfilled)
    )
      return position.undoTo(mark);
    for (const other of leaving) this.wakeAll(other);
    const party = this.model.chooser[option];
    // A place that gains may open, or may now spare someone whom a least held there.
    if (this.model.quotas.floors.size > 0 && this.judge.heedsFloors) this.wakeAll(option);
    if (this.moves[party]++ === 0) this.movers.push(party);
  }

  /** Whether every chooser accepts an option, at its own level unless one is given. `leaving` then has the options that must go. */
  private findLeaving(option: number, partyLevel?: number, rankerLevel?: number): boolean {
    const { judge, leaving } = this;
    const { start } = this.model.claimsOf;
    leaving.length = 0;
    for (let from = start[option], end = start[option + 1]; from < end;) {
      const to = judge.requestEnd(from, end);
      if (!judge.accepts(from, to, (from === start[option] ? partyLevel : rankerLevel) ?? judge.levelOf(to)))
        return false;
      for (const claim of judge.dropped) {
        const other = this.state.optionWith(claim);
        if (!leaving.includes(other)) leaving.push(other);
      }
      from = to;
    }
    return true;
  }

  private wakeAll(option: number): void {
    const { claimsOf, chooser } = this.model;
    for (let at = claimsOf.start[option]; at < claimsOf.start[option + 1]; at++)
      this.wake(chooser[claimsOf.items[at]]);
  }
}
