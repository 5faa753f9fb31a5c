import type { Side } from '@rsm/stable';
import type { ConstrainedMarket } from '../market.js';
import { byName } from './parties.js';

/** Those who rank the left side: the right agents themselves, or their supervisors. */
export class Rankers {
  /** The side that holds their lists. */
  readonly side: Side<string>;
  /** Their indices there, by name. */
  readonly order: number[];
  /** Right agent → its ranker. */
  readonly of: Int32Array;
  /** Entry of the left lists → the entry of the ranker's list that names that left agent. */
  readonly listing: Int32Array;

  constructor(source: ConstrainedMarket) {
    const [{ market }, { projects }] = [source, source.rules];
    const { left, right } = market;
    this.side = projects?.staff.right ?? right;
    this.order = byName(this.side);
    this.of = right.capacities.map((_, place) =>
      projects ? projects.supervisorOf[projects.market.right.indexOf(right.nameOf(place))] : place,
    );
    this.listing = new Int32Array(left.entries.length);
    for (let agent = 0; agent < left.size; agent++) {
      const student = projects?.staff.left.indexOf(left.nameOf(agent));
      for (let entry = left.start[agent]; entry < left.start[agent + 1]; entry++) {
        const ranker = this.of[left.entries[entry]];
        const position = projects
          ? projects.staff.position('right', ranker, student!)
          : left.positionAtPartner(agent, entry);
        this.listing[entry] = this.side.start[ranker] + position;
      }
    }
  }
}
