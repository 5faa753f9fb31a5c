// A column for each agent, with its name at the top: over its choices, or over its numbers in a matrix.
import { range } from '../../grid/table.js';
import { numberIn } from '../../words/ordinals.js';
import { isPadding } from '../../words/spelling.js';
import { isCapacityHeading, isChoiceHeading, isNameHeading } from '../../words/vocabulary.js';
import { type Candidate, SUPPORT, type Supposition } from '../candidate.js';
import type { Roster } from '../rosters.js';
import { givenScale, scalesOfMatrix } from '../scale.js';

/** A matrix's scale is judged by this many agents. */
const SAMPLED_AGENTS = 100;

/** The row of seats, as a column of the turned table, or −1. */
export function seatsIn({ grid, header }: Roster): number {
  return grid.rowTexts(header).findIndex((text) => /^\D+$/.test(text) && isCapacityHeading(text));
}

export function sideways(supposition: Supposition): Candidate[] {
  const { profile, roster, others, layout } = supposition;
  const { grid, header } = roster;
  const seats = seatsIn(roster);
  const columns = range(grid.columnCount).filter((column) => column > 0 && column !== seats);
  const labels = columns.slice(0, 50).map((column) => grid.text(0, column));
  const isMatrix = profile.columns.slice(1).every(({ isNumeric }) => isNumeric);
  const found: Candidate[] = [];
  if (header >= 0 && isMatrix && others && labels.some(others.hasText) && profile.header.row >= 0)
    found.push(matrixOf(columns, supposition));

  const areLabels = labels.every(
    (text, i) => isPadding(text) || numberIn(text) === i + 1 || isChoiceHeading(text),
  );
  const isPossible = layout === 'columns' || (others !== undefined && profile.header.basis !== 'words');
  if (isPossible && profile.header.basis !== 'numbers' && (header < 0 || areLabels)) {
    const sources = columns.map((column) => ({ column, reason: 'its heading is a name on this side' }));
    // "ID" over 1, 2, 3 is more likely a column of names than somebody's list.
    const isDoubtful = header < 0 && (isNameHeading(grid.text(0, 0)) || (areLabels && labels.length > 1));
    const support = isDoubtful && layout !== 'columns' ? SUPPORT.likely : SUPPORT.clear;
    found.push({ form: 'lists', roster, sources, scales: [], support, doubts: [] });
  }
  return found;
}

function matrixOf(columns: readonly number[], { profile, roster, options }: Supposition): Candidate {
  const { grid } = roster;
  const given = givenScale(profile.rules.side, options);
  const lists = profile.columns
    .slice(1, SAMPLED_AGENTS)
    .map(({ numbers }) => numbers.filter((number) => !Number.isNaN(number)));
  const scales = given
    ? [given]
    : scalesOfMatrix(lists, grid.text(0, 0), [], { isForm: false, cutoff: options.cutoff });
  const sources = columns.map((column) => ({
    column,
    value: column,
    option: grid.cell(0, column),
    reason: 'its heading is a name on this side',
  }));
  return { form: 'matrix', roster, sources, scales, support: SUPPORT.clear, doubts: [] };
}
