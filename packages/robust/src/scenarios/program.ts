import type { Rotations } from '@rsm/stable';
import { linearModel } from '../proofs/linear-model.js';
import type { Program } from '../mip/program.js';
import type { CutNetwork } from '../cut/network.js';
import { rankEffects } from '../prefer/effects.js';
import type { Preference } from '../prefer/prefer.js';
import type { Box } from './spans.js';

export interface OpenScenario {
  readonly boxes: readonly Box[];
  readonly weight: number;
}

/** The variable that is 1 when a rotation is not applied. */
const y = (rotation: number) => rotation + 1;

/** The paper's IP for the shifts, plus a variable for each scenario that is 1 inside any of its boxes. */
export function scenarioProgram(network: CutNetwork, scenarios: readonly OpenScenario[]): Program {
  const shifts = linearModel(network, 'ip');
  const program = { variables: [...shifts.variables], constraints: [...shifts.constraints] };
  for (const { boxes, weight } of scenarios) {
    const broken =
      program.variables.push({ name: 'broken', cost: weight, lower: 0, upper: 1, integer: false }) - 1;
    for (const { inside, outside } of boxes) {
      const terms = [
        [broken, 1] as const,
        ...inside.map((r) => [y(r), 1] as const),
        ...outside.map((r) => [y(r), -1] as const),
      ];
      program.constraints.push({ name: 'box', terms, relation: '>=', bound: 1 - outside.length });
    }
  }
  return program;
}

/** `preferenceMeasures` as costs of the program's variables. `regret` adds to the program. */
export function preferenceCosts(program: Program, rotations: Rotations, prefer: Preference): number[][] {
  const [left, right] = [rankEffects(rotations, 'left'), rankEffects(rotations, 'right')];
  const perRotation = (cost: (rotation: number) => number) => [0, ...Array.from(left.sum.keys(), cost)];
  const leftRanks = perRotation((r) => -left.sum[r]);
  if (prefer === 'left') return [leftRanks];
  if (prefer === 'right') return [perRotation((r) => right.sum[r])];
  if (prefer === 'egalitarian') return [perRotation((r) => right.sum[r] - left.sum[r]), leftRanks];

  const lower = Math.max(left.floor, right.floor);
  const regret =
    program.variables.push({ name: 'regret', cost: 0, lower, upper: Infinity, integer: true }) - 1;
  for (let r = 0; r < rotations.count; r++) {
    program.constraints.push(
      {
        name: 'left',
        terms: [
          [regret, 1],
          [y(r), left.worst[r]],
        ],
        relation: '>=',
        bound: left.worst[r],
      },
      {
        name: 'right',
        terms: [
          [regret, 1],
          [y(r), -right.worst[r]],
        ],
        relation: '>=',
        bound: 0,
      },
    );
  }
  return [program.variables.map((_, i) => +(i === regret)), leftRanks];
}
