import { describeBlock, describePlacement, formatPercent, renderReport } from '@rsm/report';
import type { Files, Round } from '@rsm/round';
import {
  check,
  findAgent,
  Inputs,
  Matching,
  opposite,
  Run,
  type SideName,
  writeMatching,
} from '@rsm/round/internal';
import { version } from '../../cli/package.json';

export interface Job {
  readonly round: Round;
  readonly files: Files;
}

/** Side → agent → its list in a new order. */
export type Edits = Record<SideName, Map<number, number[]>>;

/** The names offered for each side. Any other can be typed. */
const SUGGESTIONS = 2000;

/** What the worker does, and the one solved market that it keeps between calls. */
export class Session {
  private matching!: Matching<string>;

  constructor(private readonly announce: (stage: string) => void) {}

  async solve({ round, files }: Job) {
    const run = await Run.open(new Inputs(round, files, { onProgress: this.announce }));
    const outcome = await run.outcome();
    const { market } = (this.matching = (await run.solved()).matching);
    this.announce('Writing the report');
    const given = Object.entries(round).filter(([, value]) => value !== undefined);
    const provenance = [
      ['Options', given.map(([name, value]) => `${name}: ${value}`).join(', ')],
      ['Version', `rsm ${version}, in the playground`],
    ] as const;
    const [riskiest] = outcome.entriesToCheck;
    const sideOf = (side: SideName) => ({
      label: market[side].label,
      names: Array.from({ length: Math.min(market[side].size, SUGGESTIONS) }, (_, agent) =>
        market[side].nameOf(agent),
      ),
    });
    const chance = ` Chance of a break: ${formatPercent(outcome.breakProbability.value)}.`;
    return {
      messages: [...outcome.notes, ...outcome.warnings],
      summary: describePlacement(outcome) + (round.errors === 'none' ? '' : chance),
      html: await renderReport(outcome, { provenance }),
      sides: { left: sideOf('left'), right: sideOf('right') },
      start: { side: riskiest?.side ?? 'left', name: riskiest?.agent ?? market.left.nameOf(0) ?? '' },
    };
  }

  list(side: SideName, typed: string) {
    const { market } = this.matching;
    const agent = market[side].indexOf(findAgent(market, typed, side).name);
    const isPartner = this.matching.entryFlags(side).subarray(market[side].start[agent]);
    const entries = Array.from(market[side].list(agent), (other, position) => ({
      other,
      name: market[opposite(side)].nameOf(other),
      isPartner: isPartner[position] === 1,
    }));
    return { side, agent, entries };
  }

  /** Who blocks the matching once the lists are edited. */
  tryEdits(edits: Edits) {
    const market = this.matching.market.reordered(edits);
    const verdict = check(Matching.from(market, this.matching.pairs()), { errors: { kind: 'none' }, top: 5 });
    return {
      count: verdict.blockingPairs.length,
      reasons: verdict.stable ? [] : verdict.reasons.map((reason) => describeBlock(market, reason)),
    };
  }

  download(format: 'csv' | 'xlsx') {
    return writeMatching(this.matching, format);
  }
}
