import { quote } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import type { SideBuilder } from '../input/side-builder.js';
import type { Names } from '../names/names.js';
import { isPadding } from '../names/spelling.js';
import type { Plan } from '../plan/columns.js';
import { groupsIn } from './cells.js';

/** Reads a row of choices per agent, or a whole ranking in one cell. Returns what it found, in words. */
export function readChoices(plan: Plan, builder: SideBuilder, others: Names): string {
  const { grid, header, flipped, choices: columns, roles } = plan;
  const { reading } = grid;
  const isName = others.has;
  const lastColumn = columns.reduce((a, b) => Math.max(a, b), 0);
  const isInOrder = columns.every((column, i) => i === 0 || column > columns[i - 1]);
  let isSplit = false;
  const coupled = builder.listsOfCouples();
  for (const [agent, declaration] of builder.marks.entries()) {
    const row = grid.rowOf(declaration);
    for (const other of coupled.get(agent) ?? []) builder.append(others, other, declaration, false);
    const end = coupled.has(agent) ? 0 : isInOrder ? grid.width(row) : lastColumn + 1;
    for (let i = 0; i < columns.length && columns[i] < end; i++) {
      const [id, mark] = [grid.cell(row, columns[i]), grid.mark(row, columns[i])];
      if (id === EMPTY) continue;
      const other = others.find(id);
      if (other >= 0) {
        builder.append(others, other, mark, false);
        continue;
      }
      const isRanking = columns.length === 1 && header < 0 ? true : roles.get(columns[i])![0] === 'ranking';
      const groups = groupsIn(reading.text(id), isName);
      // A misspelt name may hold a comma, and is then better reported whole.
      const parts = groups.flat().some(isName) || isRanking ? groups : [[reading.text(id)]];
      isSplit ||= isRanking && parts.length > 1;
      for (const tie of isRanking ? parts : [parts.flat()]) {
        tie
          .filter((text) => isName(text) || !isPadding(text))
          .forEach((text, at) => {
            if (isName(text)) builder.choose(others, reading.pool.add(text), mark, at > 0);
            else others.reportChoice(reading.pool.add(text), grid.describe(mark));
          });
      }
    }
    builder.endList();
  }
  const kind = isSplit
    ? 'each ranking in one cell'
    : plan.points.size > 0
      ? 'a form grid of choices'
      : 'a row of choices per agent';
  const layout = flipped ? 'layout columns (a column of choices per agent)' : `layout lists (${kind})`;
  const passedOver = [...roles].flatMap(
    ([column, [role, reason]]) =>
      (role === 'skip' && reason !== 'it is empty' && grid.text(header, column)) || [],
  );
  return passedOver.length === 0
    ? layout
    : `${layout}, passing over ${passedOver.slice(0, 8).map(quote).join(', ')}${passedOver.length > 8 ? ' and more' : ''}`;
}
