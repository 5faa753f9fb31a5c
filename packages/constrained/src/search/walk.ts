import type { Work } from '@rsm/robust/internal';
import { BATCH, compareScores, type Dice } from '@rsm/ties/internal';
import type { Incumbent } from '../incumbent.js';
import { Position } from '../position.js';
import { Kicks } from './kicks.js';
import { Settler } from './settler.js';
import { closeUnderfilled, settled, start } from './starts.js';
import { TUNING } from './tuning.js';

/** A local search. Each *trial* kicks the matching, lets it settle, and keeps the outcome unless it is worse. */
export class Walk {
  readonly position: Position;
  readonly settler: Settler;
  /** The parties that can differ between the matchings that are sought. */
  parties: number[];

  constructor(
    private readonly best: Incumbent,
    private readonly dice: Dice,
  ) {
    this.position = new Position(best.problem);
    this.settler = new Settler(this.position);
    this.parties = [...best.problem.model.parties.members.keys()];
  }

  /** Offers a first matching, which keeps as much of some options as it can. */
  *start(kept?: readonly number[]): Work {
    yield* start(this.position, this.settler, this.dice, kept);
    this.best.offer(this.position);
  }

  /** Improves the best matching by the measures up to `focus`. The later ones are left free to drift. */
  *improve(focus: number, steps: number): Work {
    const { best, position, dice } = this;
    const { measures, model } = best.problem;
    const isAtFloor = (score: readonly number[]) =>
      score[focus] <= best.floors[focus] && compareScores(score, best.score) <= 0;
    if (this.parties.length === 0 || isAtFloor(best.score)) return;
    const kicks = new Kicks(position, this.settler, dice, this.parties);
    const stable = measures.findIndex(({ goal }) => goal === 'stable');
    position.moveTo(best.options);
    /** The score that the empty trail leads back to, and that of the position, which is worse during a detour. */
    let anchor = position.score(focus + 1);
    let current = anchor;
    let [detour, idle] = [0, 0];
    let [pauseAt, offerAt] = [0, 0];
    const last = position.judge.steps + TUNING.renewals * steps;
    for (let end = position.judge.steps + steps; position.judge.steps < end && !isAtFloor(anchor);) {
      const mark = position.trail.length;
      const isAbove = (measure: number) =>
        measure <= focus && (measure === focus || current[measure] > best.score[measure]);
      yield* this.trial(kicks, { shortfall: isAbove(0), complaints: isAbove(stable) }, stable <= focus);
      if (position.compare(current) <= 0 || dice.share() < TUNING.detourChance)
        current = position.score(focus + 1);
      else position.undoTo(mark);
      const gain = compareScores(anchor, current);
      idle = gain > 0 ? 0 : idle + 1;
      if (gain < 0 && ++detour < TUNING.detourTrials) continue;
      if (gain < 0) position.undoTo(0);
      else anchor = current;
      [current, detour, position.trail.length] = [anchor, 0, 0];
      if (gain > 0 && compareScores(anchor, best.score) < 0)
        end = Math.min(last, position.judge.steps + steps);
      const isStuck = idle > TUNING.patience * this.parties.length;
      if (isStuck || (position.judge.steps > offerAt && compareScores(anchor, best.score) < 0)) {
        best.offer(position);
        offerAt = position.judge.steps + 20 * model.optionCount;
      }
      if (isStuck) {
        yield* this.start();
        [anchor, idle] = [(current = position.score(focus + 1)), 0];
      }
      if (position.judge.steps < pauseAt) continue;
      pauseAt = position.judge.steps + BATCH;
      yield;
    }
    position.undoTo(0);
    best.offer(position);
  }

  private *trial(kicks: Kicks, atFaults: Parameters<Kicks['kick']>[0], seeksStability: boolean): Work {
    const { settler, dice, position } = this;
    const { underfilled, model } = position.state;
    position.judge.steps += 100;
    settler.isGuarded = model.quotas.floors.size > 0 && dice.below(3) > 0;
    settler.displaces = seeksStability;
    settler.offersFirst = dice.below(4) === 0;
    kicks.kick(atFaults);
    yield* settled(settler);
    if (underfilled.items.length > 0 && dice.below(2) === 0)
      for (const site of [...underfilled.items]) kicks.fill(site);
    yield* settled(settler);
    yield* closeUnderfilled(position, settler);
    // Now and then the kicked stay where they are, with whatever complaint that gives them.
    kicks.release(dice.share() >= TUNING.stayChance);
    yield* settled(settler);
    yield* closeUnderfilled(position, settler);
  }
}
