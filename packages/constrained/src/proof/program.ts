import type { Program } from '@rsm/robust/internal-mip';
import { type Measure, worstChoiceIn } from '../goals.js';
import { type Model, rowOf, type Table, transposed } from '../model/model.js';
import { LAST_RESORT } from '../model/parties.js';
import type { LoadWeights } from '../loads.js';

/** A sum: pairs of a variable and its factor. */
export type Terms = [number, number][];

export const ones = (variables: Iterable<number>, factor = 1): Terms =>
  Array.from(variables, (variable) => [variable, factor]);

/** The valid matchings as an integer program. Its first variables are the options. */
export class MatchingProgram implements Program {
  readonly variables: Program['variables'] = [];
  readonly constraints: Program['constraints'] = [];
  termCount = 0;
  /** Place that may close → the variable that is 1 while it is open. */
  readonly open = new Map<number, number>();
  /** Quota → the claims that count towards it. */
  readonly claimsIn: Table;
  private readonly missing: Terms = [];

  constructor(readonly model: Model) {
    const { quotas, least, most, optionCount } = model;
    this.claimsIn = transposed(model.quotasOf, most.length);
    for (let option = 0; option < optionCount; option++) this.variable();
    for (const [place, seats] of [...quotas.seats.entries()].sort((a, b) => a[1] - b[1])) {
      if (!quotas.mayClose[place] || !quotas.floors.has(place)) continue;
      const open = this.variable();
      this.open.set(place, open);
      for (const [option] of this.held(rowOf(this.claimsIn, seats)))
        this.row(
          [
            [option, 1],
            [open, -1],
          ],
          '<=',
          0,
        );
    }
    for (let quota = 0; quota < most.length; quota++) {
      const count = this.held(rowOf(this.claimsIn, quota));
      const [open, pinned] = [this.open.get(quotas.site[quota]), quotas.pinned[quota]];
      /** The count against a bound, which is 0 while the place is closed. */
      const bounded = (terms: Terms, relation: '<=' | '>=', bound: number) =>
        open === undefined
          ? this.row(terms, relation, bound - pinned)
          : this.row([...terms, [open, -bound]], relation, 0);
      if (count.reduce((sum, [, factor]) => sum + factor, pinned) > most[quota])
        bounded(count, '<=', most[quota]);
      if (least[quota] === 0) continue;
      const isMinimum = open !== undefined && !quotas.rule[quota];
      const lack = isMinimum ? [] : ones([this.variable(least[quota])]);
      this.missing.push(...lack);
      bounded([...count, ...lack], '>=', least[quota]);
    }
  }

  /** A new whole variable, from 0. */
  variable(upper = 1): number {
    return this.variables.push({ name: '', cost: 0, lower: 0, upper, integer: true }) - 1;
  }

  row(terms: Terms, relation: '<=' | '>=', bound: number): void {
    const merged = new Map<number, number>();
    for (const [variable, factor] of terms) merged.set(variable, (merged.get(variable) ?? 0) + factor);
    this.constraints.push({
      name: '',
      terms: [...merged].filter(([, factor]) => factor !== 0),
      relation,
      bound,
    });
    this.termCount += terms.length;
  }

  /** How many of some claims are held, times a factor. */
  held(claims: Iterable<number>, factor = 1): Terms {
    const terms: Terms = [];
    for (const claim of claims)
      for (const option of rowOf(this.model.optionsOf, claim)) terms.push([option, factor]);
    return terms;
  }

  /** A sum whose least value, for given options, is their value by a measure. Complaints and risk have none here. */
  sumFor({ goal, cost, loads }: Measure): Terms {
    if (loads) return this.sumOfLoads(loads);
    if (cost)
      return Array.from(cost, (own, option): Terms[0] => [option, own]).filter(([, own]) => own !== 0);
    if (goal === 'shortfall') return this.missing;
    /** Choice − 1 → the variable that is 1 if anyone has that choice or a worse one. */
    const reached: number[] = [];
    for (let option = 0; option < this.model.optionCount; option++) {
      const choice = worstChoiceIn(this.model, option);
      if (choice === LAST_RESORT) continue;
      while (reached.length < choice) reached.push(this.variable());
      this.row(
        [
          [option, 1],
          [reached[choice - 1], -1],
        ],
        '<=',
        0,
      );
    }
    reached.slice(1).forEach((worse, better) =>
      this.row(
        [
          [worse, 1],
          [reached[better], -1],
        ],
        '<=',
        0,
      ),
    );
    return ones(reached);
  }

  /** A variable for each step by which a load can rise. Later steps cost more, so the solver takes them in order. */
  private sumOfLoads(loads: LoadWeights): Terms {
    const greatest = loads.greatestLoads();
    return loads.quotas.flatMap((quota) => {
      const steps = Array.from({ length: greatest[quota] }, () => this.variable());
      this.row(
        [...ones(steps), ...this.held(rowOf(this.claimsIn, quota), -1)],
        '>=',
        this.model.quotas.pinned[quota],
      );
      return steps.map((step, at): Terms[0] => [step, loads.stepTo(quota, at + 1)]);
    });
  }

  optionsIn(values: Float64Array): number[] {
    return [...values.subarray(0, this.model.optionCount).keys()].filter((option) => values[option] > 0.5);
  }
}
