import { type MaxFlow, maxFlow } from '@rsm/flow';
import { type ElementSet, Poset, Sublattice } from '@rsm/poset';
import { type Matching, MatchingLattice, type Name, type Rotations, type SideName } from '@rsm/stable';
import { keptNear } from './near.js';
import type { CutNetwork } from './network.js';
import { type Preference, preferred } from '../prefer/prefer.js';
import type { RobustOptions } from './result.js';

/** The minimum cuts of a network, read as matchings. */
export class Cuts<N extends Name> {
  readonly network: CutNetwork;
  readonly flow: MaxFlow;

  constructor(
    private readonly rotations: Rotations<N>,
    build: () => CutNetwork,
    onProgress: RobustOptions['onProgress'],
    near?: RobustOptions['near'],
  ) {
    onProgress?.('costs');
    this.network = build();
    onProgress?.('flow');
    this.flow = maxFlow(near ? keptNear(rotations, this.network, near) : this.network);
  }

  best(prefer: Preference): Matching<N> {
    if (prefer !== 'left' && prefer !== 'right') return preferred(this.lattice(), prefer);
    return this.rotations.matchingAt(this.extreme(prefer));
  }

  /** The paper's Π0. Components that hold only helpers drop out, so they do not multiply the members. */
  lattice(): MatchingLattice<N> {
    const components = this.flow.components();
    const order = new Poset(components.nodeCount, components);
    const componentOf = (rotation: number) => components.componentOf[rotation + 1];
    return new MatchingLattice(
      this.rotations,
      new Sublattice(this.extreme('left'), this.extreme('right'), componentOf, order),
    );
  }

  private extreme(side: SideName): ElementSet {
    const sourceSide = side === 'left' ? this.flow.greatestCut() : this.flow.leastCut();
    return sourceSide.slice(1, this.network.source).map((flag) => 1 - flag);
  }
}
