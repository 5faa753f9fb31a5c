// A whole list in one cell: "Ida, Kelp; Dunes; Reefs".
import { groupsIn } from '../../words/cells.js';
import { type Candidate, doubtsBeside, SUPPORT, type Supposition } from '../candidate.js';
import type { Column } from '../column.js';

export function rankings(supposition: Supposition): Candidate[] {
  const { profile, roster, columns, others } = supposition;
  if (roster.header < 0) return [];
  return columns.flatMap((column): Candidate[] => {
    if (profile.rules.given.has(column.index) || column.saysVeto || (column.isNumeric && !others)) return [];
    if (2 * column.values.filter((text) => /[;>|,\n}\]]/.test(text)).length <= column.values.length)
      return [];
    const lists = listsIn(column, supposition);
    const names = lists.flat();
    const distinct = new Set(names).size;
    // With no names to go by, lists differ from remarks in that their parts come again.
    const isShared = others
      ? column.mentionsOf(others).holdsLists
      : 3 * distinct <= 2 * names.length || (lists.length < 4 && distinct < names.length);
    if (!isShared || !lists.some(({ length }) => length > 1) || new Set(column.values).size < 2) return [];

    const sources = [
      { column: column.index, isRanking: true, reason: 'its cells list the same names in different orders' },
    ];
    // A form's question for an order has everyone list everything.
    const isComplete = !others && distinct > 2 && lists.every(({ length }) => length === distinct);
    const support = !disagree(lists) ? SUPPORT.guess : isComplete ? SUPPORT.clear : SUPPORT.likely;
    return [
      { form: 'lists', roster, sources, scales: [], support, doubts: doubtsBeside(sources, supposition) },
    ];
  });
}

function listsIn(column: Column, { others }: Supposition): string[][] {
  return column.values.map((text) => groupsIn(text, others?.hasText).flat());
}

/** Whether two lists put two names in opposite orders. Ticked boxes always come in one order, and so are no ranking. */
function disagree(lists: readonly string[][]): boolean {
  const before = new Set(lists.flatMap((list) => list.slice(1, 10).map((name) => `${list[0]}\n${name}`)));
  return lists.some((list) => list.slice(1).some((name) => before.has(`${name}\n${list[0]}`)));
}
