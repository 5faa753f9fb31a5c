// The minimums of left agents and supervisors have not always had an effect. A round that was saved without it keeps its matching.
import type { MarketData } from '@rsm/io';
import { toDo } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';

export const hasLaterMinimums = ({ left, supervisors }: MarketData): boolean =>
  [left, supervisors].some((side) => side?.minimums?.some(Boolean));

export function withoutLaterMinimums(data: MarketData, inputs: Inputs): MarketData {
  if (!hasLaterMinimums(data)) return data;
  inputs.warn(
    'ignored-rule',
    'This round was saved when the minimums of left agents and supervisors had no effect, so they have none here.',
    { remedies: [toDo('Honour them', { change: { everyMinimum: true } })] },
  );
  const { left, supervisors } = data;
  return {
    ...data,
    left: { ...left, minimums: undefined },
    supervisors: supervisors && { ...supervisors, minimums: undefined },
  };
}
