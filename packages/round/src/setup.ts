import { close, type ErrorModel, type Market, RsmError } from '@rsm/matching';
import { errorFacts, isDoubts, messageOf } from '@rsm/matching/internal';
import type { Inputs } from './inputs.js';
import type { RoundFacts } from './outcome.js';
import { FullMatching, type WithClosures } from './rules/allocation.js';
import { rulesInForce } from './rules/in-force.js';
import { applyRules } from './rules/apply.js';
import type { Rules } from './rules/rules.js';
import { type Feature, FEATURES, featuresOf, holdsScenarios, requireAble } from './solvers/abilities.js';
import { solverFor, vacancySolverFor } from './solvers/choose.js';
import { NO_ERRORS, type Solver } from './solvers/solver.js';
import type { PairList } from './pairs.js';
import { errorsUnder } from './columns/errors.js';
import { rewrittenMarket } from './columns/load.js';
import { factsByPlace } from './columns/by-place.js';

const ERRORS_AFTER_RULES = messageOf(
  'errors-after-rules',
  undefined,
  '  Errors apply to what withdrawals, forbidden pairs and pins leave, so remove any that name those.',
);

/** A round that is ready to be solved: its files are read, its rules applied, and its solver chosen. */
export class Setup<Given extends Inputs = Inputs> {
  readonly inputs: Given;
  readonly rules: Rules;
  readonly errors: ErrorModel;
  readonly solver: Solver;
  private readonly whyNoRisk: string | undefined;
  /** What the round itself asks for. */
  private readonly features: readonly Feature[];

  constructor(parts: Parts<Given>) {
    ({
      inputs: this.inputs,
      rules: this.rules,
      errors: this.errors,
      solver: this.solver,
      whyNoRisk: this.whyNoRisk,
      features: this.features,
    } = parts);
  }

  /** What is solved: the market once withdrawals, forbidden pairs and pins have left it. */
  get market(): Market<string> {
    return this.rules.rest;
  }

  /** The market without the seats of the places that stay closed since publication, and those closures. */
  withClosedAsTold(): { market: Market<string>; closures: WithClosures['closures'] } {
    const { closed } = this.rules.settled;
    return {
      market: closed.size > 0 ? close(this.market, closed.keys()) : this.market,
      closures: [...closed].map(([name, minimum]) => ({ name, held: 0, minimum })),
    };
  }

  /** Refuses unless the round can be solved, and these tasks done with it. */
  require(...tasks: Feature[]): void {
    requireAble(this.solver.kind, [...tasks, ...this.features]);
    if (this.rules.lastResorts && tasks.some((task) => task !== 'rosters'))
      this.inputs.warn(
        'rules-left-out',
        'This covers only the places that people listed. Last resorts are handed out afterwards.',
      );
  }

  full(found: WithClosures): FullMatching {
    return new FullMatching(found, this.rules, this.solver);
  }

  facts(tiesRebroken = false): RoundFacts {
    const { whole, lastResorts } = this.rules;
    const { round, notes, warnings, messages } = this.inputs;
    return {
      market: factsByPlace(
        { ...this.solver.facts(whole), ...(lastResorts && { pairs: listedPairs(this.rules) }) },
        this.rules,
      ),
      rules: rulesInForce(this.inputs, this.rules, this.solver),
      tieBreaking: { ...whole.tieBreaking, ties: round.ties ?? whole.tieBreaking.ties },
      tiesRebroken,
      errorModel: errorFacts(this.errors),
      ...(this.whyNoRisk && { whyNoRisk: this.whyNoRisk }),
      notes,
      warnings,
      messages,
    };
  }
}

/** The acceptable pairs without the last resorts, of which the market may hold any number. */
function listedPairs({ whole: { left, right }, lastResorts, isLastResort }: Rules): number {
  let count = left.entries.length;
  for (let l = 0; lastResorts!.offered !== 'none' && l < left.size; l++)
    for (const r of left.list(l)) if (isLastResort(left.nameOf(l), right.nameOf(r))) count--;
  return count;
}

type Parts<Given extends Inputs> = Awaited<ReturnType<typeof prepare<Given>>>;

/** The `required` pairs are those of a matching that will be judged. */
export async function prepare<Given extends Inputs>(inputs: Given, required?: PairList) {
  const rewritten = await rewrittenMarket(inputs);
  inputs.options.onProgress?.('Preparing the lists');
  const solver = await solverFor(rewritten.data, inputs, rewritten.columns);
  const features = featuresOf(inputs.round, rewritten.read);
  const requireToJudge = () =>
    requireAble(
      solver.kind,
      features.filter((feature) => !FEATURES[feature].onlyChooses),
    );
  requireToJudge();
  const rules = await applyRules(rewritten, inputs, solver, required);
  solver.notePins?.(rules.pins, rules.rest);
  const readErrors = () =>
    inputs.errors(solver.listsOf(rules.rest)).catch((error) => {
      if (!(error instanceof RsmError) || rules.rest === rules.given) throw error;
      throw new RsmError([...error.messages, ERRORS_AFTER_RULES], error.code);
    });
  const { errors, whyNoRisk } = rules.columns
    ? await errorsUnder(rules.columns, { inputs, solver, market: rules.rest }, readErrors)
    : { errors: await readErrors(), whyNoRisk: undefined };
  if (rules.minimums.size + rules.settled.running.size > 0) features.push('minimums');
  if (holdsScenarios(errors)) features.push('scenarios');
  if (isDoubts(errors)) features.push('doubts');
  requireToJudge();
  return { inputs, rules, errors, whyNoRisk, solver, features };
}

/** For applying one late change, in which neither errors nor goals have a part. */
export async function prepareForVacancies(inputs: Inputs): Promise<Parts<Inputs>> {
  const rewritten = await rewrittenMarket(inputs);
  const solver = await vacancySolverFor(rewritten.data, inputs);
  const rules = await applyRules(rewritten, inputs, solver, []);
  solver.notePins?.(rules.pins, rules.rest);
  return { inputs, rules, errors: NO_ERRORS, whyNoRisk: undefined, solver, features: [] };
}
