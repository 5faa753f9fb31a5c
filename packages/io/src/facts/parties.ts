import { quote } from '@rsm/stable/internal';
import type { SideBuilder } from '../input/side-builder.js';
import type { Names } from '../input/names.js';
import { fold, isPadding } from '../words/spelling.js';
import { columnsWith, type Plan } from '../plan/columns.js';
import { isNoValue } from '../words/values.js';
import { groupsIn } from '../words/cells.js';

/** The agents that share each value of a column, given each agent's cell. */
export function sharing(cells: readonly string[]): { name: string; members: number[] }[] {
  const groups = new Map<string, { name: string; members: number[] }>();
  cells.forEach((name, agent) => {
    if (isNoValue(name)) return;
    if (!groups.has(fold(name))) groups.set(fold(name), { name, members: [] });
    groups.get(fold(name))!.members.push(agent);
  });
  return [...groups.values()];
}

/** Reads each couple's two rows in step, as one list of pairs. */
export function readCouples(
  plan: Plan,
  column: number,
  cells: readonly string[],
  builder: SideBuilder,
  others: Names,
): void {
  const { grid, header, shape, choices, rules } = plan;
  const { reading } = grid;
  if (shape !== 'lists')
    reading.fail(
      'bad-party',
      rules.table.place(header, column),
      "a couple's rows are read in step, so each partner needs a row of choices. Lay the table out as lists.",
    );
  const rankings = columnsWith(plan, 'ranking');
  for (const { name, members } of sharing(cells)) {
    const rows = members.map((member) => grid.rowOf(builder.marks[member]));
    const who = members
      .slice(0, 5)
      .map((member) => quote(builder.nameOf(member)))
      .join(', ');
    if (members.length !== 2) {
      const remedy =
        members.length > 2
          ? 'Give each couple a value of its own. Three or more who stay together are a team.'
          : "Add the partner's row, or empty this cell.";
      reading.problem(
        'bad-party',
        rules.table.place(rows.at(-1)!, column),
        `the couple ${quote(name)} has ${members.length === 1 ? 'one member' : `${members.length} members`}: ${who}. ${remedy}`,
      );
      continue;
    }
    const [first, second] = rows.map((row) =>
      choices.flatMap((at) => {
        const text = grid.text(row, at);
        const parts = rankings.includes(at) && !others.has(text) ? groupsIn(text).flat() : [text];
        return parts.map((part) => ({ text: part, place: () => grid.place(row, at) }));
      }),
    );
    const pairs = new Map<string, [number, number]>();
    for (let at = 0; at < Math.max(first.length, second.length); at++) {
      const both = [first[at], second[at]];
      const places = both.map((cell) => {
        const id = reading.pool.add(cell?.text ?? '');
        if (others.find(id) < 0 && !isPadding(reading.text(id))) others.reportChoice(id, cell.place());
        return Math.max(-1, others.find(id));
      }) as [number, number];
      if (Math.max(...places) < 0) continue;
      const lone = both.findIndex((cell) => !cell?.text);
      if (lone >= 0) {
        const text = `the rows of ${who} are read in step, and ${quote(builder.nameOf(members[lone]))} has nothing beside ${quote(both[1 - lone].text)}. Fill that in, with "-" to leave that partner unplaced.`;
        reading.problem('uneven-couple', (both[lone] ?? both[1 - lone]).place(), text);
        break;
      }
      if (pairs.has(places.join()))
        reading.warn(
          'repeated-choice',
          both[0].place(),
          `the couple ${quote(name)} lists one pair twice. It keeps its first place.`,
        );
      pairs.set(places.join(), places);
    }
    builder.couples.push({ name, members: members as [number, number], choices: [...pairs.values()] });
  }
}
