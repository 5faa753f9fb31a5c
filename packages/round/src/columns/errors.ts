// Which errors count in a round with formulas or sections.
import type { ColumnRules } from '@rsm/columns/internal';
import type { ErrorModel, Market, SideName } from '@rsm/matching';
import { isDoubts } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import { NO_ERRORS, type Solver } from '../solvers/solver.js';

export interface CountedErrors {
  readonly errors: ErrorModel;
  /** Present if they are none, though the round asked for some. It ends a sentence. */
  readonly whyNoRisk?: string;
}

const ONLY_STRICT =
  'with sections it is known only for a plain round: ties broken, one seat each, and no friends, teams, limits, supervisors or goals';

/** `read` gives the errors that the round asks for. */
export async function errorsUnder(
  columns: ColumnRules,
  { inputs, solver, market }: { inputs: Inputs; solver: Solver; market: Market<string> },
  read: () => Promise<ErrorModel>,
): Promise<CountedErrors> {
  const { errors: kind = 'swaps', side } = inputs.round;
  const none = (whyNoRisk: string) => {
    if (inputs.hasOwnErrors || kind !== 'swaps' || side)
      inputs.warn('no-risk', `The errors have no effect, and no risk is given, since ${whyNoRisk}.`);
    return { errors: NO_ERRORS, whyNoRisk };
  };
  if (kind === 'none') return { errors: NO_ERRORS };
  if (columns.sections.hasSeveral && !solver.obstacleToRisk) return none(ONLY_STRICT);

  let errors = await read();
  const sides = sidesWithSlips(columns);
  const onlyIn = (own: SideName) => ({ ...errors, side: own }) as ErrorModel;
  const mayNarrow = errors.kind !== 'listed' && !isDoubts(errors) && kind !== 'ties' && !side;
  if (mayNarrow && sides.length === 0)
    return none('nobody gave a list, and one that a formula made holds no slips');
  if (mayNarrow && sides.length === 1) errors = onlyIn(sides[0]);
  const obstacle = solver.obstacleToRisk?.(market, errors);
  if (!obstacle) return { errors };
  if (!mayNarrow || sides.length < 2 || solver.obstacleToRisk!(market, onlyIn('left'))) return none(obstacle);
  inputs.warn(
    'no-risk',
    `Only errors in the lists of the ${market.left.label} are counted, since ${obstacle}.`,
  );
  return { errors: onlyIn('left') };
}

/** The sides whose lists people gave. A right side with no lists counts too where its order is as in a plain round. */
function sidesWithSlips({ makesLists, hasRightLists, priorities, sections }: ColumnRules): SideName[] {
  const isPlain = !makesLists && priorities.length === 0 && !sections.hasSeveral;
  return [
    ...(makesLists ? [] : (['left'] as const)),
    ...(hasRightLists || isPlain ? (['right'] as const) : []),
  ];
}
