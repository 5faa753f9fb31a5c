import type { Place } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import type { SideBuilder } from '../input/side-builder.js';
import type { Names } from '../input/names.js';
import { fold, isPadding } from '../words/spelling.js';
import type { Plan } from '../roles/plan.js';
import { isNoValue } from '../words/values.js';
import { groupsIn } from '../words/cells.js';
import { numberIn } from '../words/ordinals.js';
import type { FactSource } from '../detect/candidate.js';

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
  const { grid, header, form, rules } = plan;
  const { reading } = grid;
  if (form !== 'lists' && form !== 'beside')
    reading.fail(
      'bad-party',
      rules.table.place(header, column),
      "a couple's rows are read in step, so each partner needs a row of choices. Lay the table out as lists.",
    );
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
    const [first, second] = rows.map((row) => stepsIn(plan, row, name, others));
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

/** One partner's cells, best first. A couple's list is strict, so a tie in them is refused. */
function stepsIn(
  { grid, sources, scales }: Plan,
  row: number,
  couple: string,
  others: Names,
): { text: string; place: () => Place }[] {
  const refuseTie = (column: number, what: string) =>
    grid.reading.fail(
      'bad-party',
      grid.place(row, column),
      `the couple ${quote(couple)} has a tie here, ${what}. A couple's list cannot hold one, so put its choices in order.`,
    );
  const keyOf = ({ value }: FactSource) =>
    (scales[0] === 'scores' ? -1 : 1) * numberIn(grid.text(row, value!));
  const ordered =
    scales.length === 0 ? sources : sources.filter(({ column }) => grid.text(row, column) !== '');
  const unnumbered = scales.length === 0 ? undefined : ordered.find((source) => Number.isNaN(keyOf(source)));
  if (unnumbered && !isPadding(grid.text(row, unnumbered.column)))
    grid.reading.fail(
      'bad-number',
      grid.place(row, unnumbered.value!),
      `the couple ${quote(couple)} needs a number beside each choice. Give one.`,
    );
  const inOrder = scales.length === 0 ? ordered : ordered.toSorted((a, b) => keyOf(a) - keyOf(b) || 0);

  return inOrder.flatMap((source, at) => {
    const { column, value, isRanking } = source;
    if (value !== undefined && at > 0 && keyOf(source) === keyOf(inOrder[at - 1]))
      refuseTie(value, `since two choices have ${quote(grid.text(row, value))}`);
    const text = grid.text(row, column);
    const groups = others.has(text) ? [[text]] : groupsIn(text, others.has);
    const ties = isRanking ? groups : [groups.flat()];
    if (ties.some((tie) => tie.length > 1 && tie.every(others.has))) refuseTie(column, quote(text));
    return (isRanking ? groups.flat() : [text]).map((part) => ({
      text: part,
      place: () => grid.place(row, column),
    }));
  });
}
