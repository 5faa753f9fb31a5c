import { opposite, type Shift, type Timeline } from '@rsm/stable';
import type { MoveWeights } from '../errors/built-in.js';
import type { Terms } from './terms.js';

/**
 * The terms of downward shifts in one side's lists. Moving x down the list of a breaks a matching when
 * a has x, and x passes a *suitor*: an agent that wants a. A suitor stops wanting a when a's side passes
 * its turn. So the cost is "a has gained x, and not all of the suitors' turns are passed". That a has
 * not yet lost x follows, since no suitor can stand above a's cutoff.
 */
export class DownwardTerms {
  private readonly timeline: Timeline;
  /** The suitors of the agent in hand, by rising position. */
  private readonly suitorPosition: number[] = [];
  private readonly suitorTurn: number[] = [];
  private suitorCount = 0;

  constructor(private readonly terms: Terms) {
    this.timeline = terms.rotations.timelines[terms.side];
  }

  addAll({ upTo, reach }: MoveWeights): void {
    const { rotations, side } = this.terms;
    const { firstStep, stepCutoff, stepRotation, always } = this.timeline;
    const own = rotations.market[side];

    for (let a = 0; a < own.size; a++) {
      const last = own.listLength(a) - 1;
      this.findSuitors(a, Math.min(last, stepCutoff[firstStep[a + 1] - 1] + reach));
      if (this.suitorCount === 0) continue;
      let suitor = 0;
      const addPartner = (from: number, gain: number) => {
        while (suitor < this.suitorCount && this.suitorPosition[suitor] <= from) suitor++;
        this.addPartner(a, from, gain, suitor, Math.min(last, from + reach), upTo);
      };
      for (let from = 0; from <= stepCutoff[firstStep[a]]; from++) {
        // At its best, an agent wants everyone above its cutoff except its partners.
        if (this.timeline.turn(a, from) !== always) addPartner(from, always);
      }
      for (let step = firstStep[a] + 1; step < firstStep[a + 1]; step++)
        addPartner(stepCutoff[step], stepRotation[step]);
    }
  }

  addOne({ agent, from, to }: Shift, weight: number): void {
    const { rotations, side } = this.terms;
    const own = rotations.market[side];
    const entry = own.start[agent] + from;
    // The rotation that makes a pair is the one that ends the partner's wanting. If the two are never
    // together, that rotation comes no earlier than the one after which `agent` wants the other.
    const gain = rotations.timelines[opposite(side)].turn(
      own.entries[entry],
      own.positionAtPartner(agent, entry),
    );
    const step = this.timeline.stepReaching(agent, from);
    const isGained = step < this.timeline.firstStep[agent + 1] && this.timeline.stepRotation[step] === gain;
    if (!isGained || this.terms.before(this.timeline.turn(agent, from), gain)) return;
    this.findSuitors(agent, to);
    const suitor = this.suitorPosition.findIndex((position, i) => i < this.suitorCount && position > from);
    if (suitor < 0) return;
    const upTo = new Float64Array(to - from + 1);
    upTo[to - from] = weight;
    this.addPartner(agent, from, gain, suitor, to, upTo);
  }

  /** Stops at the first suitor that always wants `a`: those below it change nothing. */
  private findSuitors(a: number, last: number): void {
    const { rotations, side } = this.terms;
    const [own, suitors] = [rotations.market[side], rotations.timelines[opposite(side)]];
    this.suitorCount = 0;
    for (
      let position = this.timeline.stepCutoff[this.timeline.firstStep[a]] + 1;
      position <= last;
      position++
    ) {
      const entry = own.start[a] + position;
      const turn = suitors.turn(own.entries[entry], own.positionAtPartner(a, entry));
      if (turn === suitors.never) continue;
      this.suitorPosition[this.suitorCount] = position;
      this.suitorTurn[this.suitorCount++] = turn;
      if (turn === suitors.always) return;
    }
  }

  /** Walks the partner at `from` down to `last`, keeping the latest turns of the suitors that it passes. */
  private addPartner(
    a: number,
    from: number,
    gain: number,
    firstSuitor: number,
    last: number,
    upTo: Float64Array,
  ): void {
    const { terms, suitorPosition, suitorTurn } = this;
    const loss = this.timeline.turn(a, from);
    let pending: number[] = [];
    let charged = 0;
    const chargeDownTo = (position: number) => {
      const weight = upTo[position - from] - charged;
      charged += weight;
      if (weight > 0 && pending.length > 0) terms.addUntilAll(gain, pending, weight);
    };
    for (let i = firstSuitor; i < this.suitorCount && suitorPosition[i] <= last; i++) {
      const turn = suitorTurn[i];
      if (turn === loss) {
        chargeDownTo(suitorPosition[i] - 1);
        pending = [loss];
        break;
      }
      if (terms.before(turn, gain) || pending.some((later) => terms.before(turn, later))) continue;
      chargeDownTo(suitorPosition[i] - 1);
      pending = pending.filter((earlier) => !terms.before(earlier, turn));
      pending.push(turn);
    }
    chargeDownTo(last);
  }
}
