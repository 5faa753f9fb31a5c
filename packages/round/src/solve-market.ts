import { readMarketValue } from '@rsm/io/internal-values';
import type { ErrorModel } from '@rsm/matching';
import { assemble } from './assemble.js';
import { Inputs } from './inputs.js';
import type { MarketJson } from './market-json.js';
import { roundFrom, type SolveMarketOptions } from './market-options.js';
import type { Outcome } from './outcome.js';
import { keepsScores } from './round/round.js';
import { prepare, Setup } from './setup.js';
import { solveRound } from './solve.js';
import { formulaNeeds } from './columns/load.js';

/**
 * Solves a market of any kind, under all its rules. The outcome is the one that {@link runRound} gives for the same market
 * in a JSON file. It loads only the solver that the market needs, and no reader of files.
 *
 * Once `signal` is aborted or `timeLimit` has passed, a search ends with the best matching so far, which is marked `cutShort`.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty market or option, with the place and the remedy;
 * {@link NoMatching} if no matching of the kind asked for exists.
 * @example
 * ```js
 * import { solveMarket } from '@rsm/round';
 *
 * const outcome = await solveMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics', 'Maths'] }, teams: { Friends: ['Ana', 'Ben'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana', 'Ben'] }, capacities: { Maths: 2 } },
 * });
 * outcome.matching; // => [['Ana', 'Maths'], ['Ben', 'Maths']]
 * ```
 */
export async function solveMarket(market: MarketJson, options: SolveMarketOptions = {}): Promise<Outcome> {
  const setup = new Setup(await prepare(new ValueInputs(market, options)));
  const solved = await solveRound(setup);
  return assemble(setup, solved, solved, options);
}

/** A market and its options as plain values. They name no file, and have no published result. */
class ValueInputs extends Inputs {
  private readonly errorModel: ErrorModel | undefined;

  constructor(
    private readonly json: MarketJson,
    options: SolveMarketOptions,
  ) {
    const { round, ownErrors } = roundFrom(options);
    super(round, options);
    this.errorModel = ownErrors;
  }

  async market() {
    const { layout, leftLayout, rightLayout, cutoff, scoreDigits, unranked, seats, roommates, limit, sides } =
      this.round;
    const reading = readMarketValue(this.json, {
      ...{ layout, leftLayout, rightLayout, cutoff, scoreDigits, unranked, seats, roommates, limit, sides },
      leftSeats: this.round.leftSeats,
      keepScores: keepsScores(this.round),
      formulaNeeds: await formulaNeeds(this.round),
    });
    this.note(reading.messages);
    return reading;
  }

  get hasOwnErrors(): boolean {
    return this.errorModel !== undefined;
  }

  protected async ownErrors(): Promise<ErrorModel> {
    return this.errorModel!;
  }
}
