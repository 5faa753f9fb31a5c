import { findAgent, readMarket, type ReadOptions, type Source, writeMatching } from '@rsm/io';
import {
  audit,
  type BuiltInErrors,
  check,
  marketFromIndices,
  Matching,
  opposite,
  type Preference,
  RobustSolution,
  type SideName,
  type TieOptions,
} from '@rsm/matching';
import { describeBlock, describePlacement, formatPercent, renderReport } from '@rsm/report';
import { version } from '../../cli/package.json';

export interface Job {
  readonly sources: Source[];
  readonly options: ReadOptions & TieOptions;
  readonly errors: BuiltInErrors;
  readonly prefer: Preference;
}

/** Side → agent → its list in a new order. */
export type Edits = Record<SideName, Map<number, number[]>>;

/** The names offered for each side. Any other can be typed. */
const SUGGESTIONS = 2000;

/** What the worker does, and the one solved market that it keeps between calls. */
export class Session {
  private matching!: Matching<string>;

  constructor(private readonly announce: (stage: string) => void) {}

  async solve({ sources, options, errors, prefer }: Job) {
    this.announce('Reading');
    const { data, notes, warnings } = await readMarket(sources, options);
    const market = marketFromIndices(data, options);
    this.announce('Solving');
    const solution = new RobustSolution(market, { errors });
    const matching = (this.matching = solution.best(prefer));
    const result = solution.result(matching);
    this.announce('Writing the report');
    const given = Object.entries({
      prefer,
      cutoff: options.cutoff,
      unranked: options.unranked,
      'keep-last': options.keepLast || undefined,
    });
    const provenance = [
      ...notes.map((note) => ['Input', note] as const),
      [
        'Options',
        given.flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`)).join(', '),
      ] as const,
      ['Version', `rsm ${version}, in the playground`] as const,
    ];
    const [riskiest] = audit(matching, { errors, top: 1 }).entriesToCheck;
    const sideOf = (side: SideName) => ({
      label: market[side].label,
      names: data[side].names.slice(0, SUGGESTIONS),
    });
    return {
      messages: [...notes, ...warnings, ...result.warnings],
      summary:
        describePlacement(matching) +
        (errors.kind === 'none'
          ? ''
          : ` Chance of a break: ${formatPercent(result.breakProbability.value)}.`),
      html: await renderReport({
        matching,
        result,
        errors,
        robust: solution.lattice(),
        warnings,
        provenance,
      }),
      sides: { left: sideOf('left'), right: sideOf('right') },
      start: { side: riskiest?.side ?? 'left', name: riskiest?.agent ?? data.left.names[0] ?? '' },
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
