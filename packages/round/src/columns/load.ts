// `@rsm/columns` is loaded only for a round that has one of its rules. Elsewhere this package imports only its types.
import type { ColumnRules } from '@rsm/columns/internal';
import type { Formulas, MarketData } from '@rsm/io';
import type { FormulaNeeds } from '@rsm/io/internal-values';
import { errorOf, hasSeveralSeats, toDo } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';

/** A market as its files give it, and as a solver gets it. The two are one unless it has rules from `columns`. */
export interface Rewritten {
  readonly read: MarketData;
  readonly data: MarketData;
  readonly columns: ColumnRules | undefined;
}

export const hasFormulas = ({ allow = [], priority = [], preference = [], score }: Formulas = {}): boolean =>
  allow.length + priority.length + preference.length > 0 || score !== undefined;

/** What the readers must keep for a round's formulas. */
export async function formulaNeeds(round: Formulas): Promise<FormulaNeeds | undefined> {
  return hasFormulas(round) ? (await import('@rsm/columns/internal')).needsOf(round) : undefined;
}

export async function rewrittenMarket(inputs: Inputs): Promise<Rewritten> {
  const { round } = inputs;
  const { data: read } = await inputs.market();
  const { left, right, formulas, roommates } = read;
  if (round.sections && !right.sections)
    inputs.warn('no-effect', 'No place has sections, so their order has no effect.', {
      remedies: [toDo('Say which column names them', { needs: { column: 'HEADING=section' } })],
    });
  const hasRules =
    hasFormulas(round) || hasFormulas(formulas) || (right.sections ?? left.friends ?? left.apart);
  // Roommates have none of these rules, and their solver says so.
  if (!hasRules || roommates) return { read, data: read, columns: undefined };
  inputs.options.onProgress?.('Applying the rules from columns');
  const columns = new (await import('@rsm/columns/internal')).ColumnRules(read, round);
  if (columns.formulas.score !== undefined) noteScore(inputs);
  const hasPeriods = columns.sections.hasSeveral && hasSeveralSeats(left);
  if (hasPeriods && !columns.sections.isOrdered && round.ties !== 'keep')
    inputs.warn(
      'keep-ties',
      'With ties broken, everyone insists on the same section of a place, even if another would leave room for their other choices.',
      {
        remedies: [toDo('Leave that open', { change: { ties: 'keep' } })],
      },
    );
  return { read, data: columns.data, columns };
}

function noteScore(inputs: Inputs): void {
  const { goals, points } = inputs.round;
  if (points)
    throw errorOf(
      'contradiction',
      { field: 'score' },
      'points for each choice are given as well. Remove one of the two.',
    );
  if (!goals?.includes('score'))
    inputs.warn('no-effect', 'The formula for the score has no effect, since the score is no goal.', {
      remedies: [toDo('Place the most, and then score highest', { needs: { goals: 'placed,score' } })],
    });
}
