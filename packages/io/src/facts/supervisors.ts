import { placeWords, quote } from '@rsm/stable/internal';
import { detectOne } from '../detect/detect.js';
import { NameSet } from '../input/name-set.js';
import type { ReadOptions } from '../input/options.js';
import type { SideBuilder, Sides } from '../input/side-builder.js';
import { columnsWith, type Plan } from '../roles/plan.js';
import type { TableRules } from '../rules/table-rules.js';
import { groupsIn } from '../words/cells.js';
import { isPadding } from '../words/spelling.js';
import { SideTable } from './side.js';

/** Reads the supervisors, who rank the left side. Either the right table has named them, or they list their own projects. */
export function readSupervisors(rules: TableRules, sides: Sides, options: ReadOptions): Sides {
  const { left, right, acceptsAll } = sides;
  const { reading } = left;
  const students = NameSet.of(reading, left.ids);
  const known = NameSet.of(
    reading,
    [...right.supervisors.values()].map(({ id }) => id),
  );
  const table = new SideTable(
    rules,
    detectOne(reading, { rules, known }, students, options),
    students,
    options,
  );
  const projects = right.supervisors.size < right.ids.length ? NameSet.of(reading, right.ids) : undefined;
  table.settle({ needsSeats: true, projects }, { places: 0, areMissing: false });
  reading.throwQuestions();

  const supervisors = table.declare();
  table.read(supervisors, left);
  // Where only the students' choices name the projects, the supervisors may have more.
  readProjects(table.plan, supervisors, right, acceptsAll === true && !options.capacities);
  return { left, right, formulas: sides.formulas, supervisors, acceptsAll: table.plan.sources.length === 0 };
}

function readProjects(plan: Plan, supervisors: SideBuilder, projects: SideBuilder, mayAdd: boolean): void {
  const { grid, nameColumn, firstRow, rules } = plan;
  const { table } = rules;
  const { reading } = table;
  const own = (supervisor: number, name: string, row: number, column: number) => {
    const id = reading.pool.add(name);
    const place = () => table.place(row, column);
    if (projects.find(id) < 0 && !mayAdd) return projects.reportChoice(id, place());
    const project = projects.find(id) < 0 ? projects.declare(id, projects.marks[0]) : projects.find(id);
    const earlier = projects.supervisors.get(project);
    if (!earlier) projects.supervisors.set(project, { id: supervisors.ids[supervisor], place });
    else if (supervisors.find(earlier.id) !== supervisor)
      reading.problem(
        'repeated-value',
        place(),
        `${quote(name)} already has a supervisor at ${placeWords(earlier.place())}. Remove one.`,
      );
  };
  for (const column of columnsWith(plan, 'projects')) {
    for (let row = firstRow; row < table.rowCount; row++) {
      const supervisor = supervisors.findExact(grid.cell(row, nameColumn));
      const text = table.text(row, column);
      const names = projects.has(text) ? [text] : groupsIn(text, projects.has).flat();
      for (const name of supervisor < 0 ? [] : names)
        if (projects.has(name) || !isPadding(name)) own(supervisor, name, row, column);
    }
  }
}
