import type { SideName } from '@rsm/stable';
import { placeWords } from '@rsm/stable/internal';
import type { Reading } from '../input/reading.js';
import { SideBuilder, type Sides } from '../input/side-builder.js';
import { sideNameFrom } from '../words/vocabulary.js';
import { detect, detectGroup } from '../plan/detect.js';
import { locateData } from '../plan/locate.js';
import type { TableRules } from '../rules/table-rules.js';
import { NameSet } from '../input/name-set.js';
import type { ReadOptions } from '../input/options.js';
import type { CapacityTable } from './capacities.js';
import { SideTable } from './side.js';

/** What names a side's agents without being its table. */
export type Roll = Pick<CapacityTable, 'place' | 'describe' | 'forEachName'>;

/** Reads a side from each table. Without a right table, a roll declares that side. */
export function readMarketTables(
  reading: Reading,
  tables: { left: TableRules; right?: TableRules },
  rolls: Partial<Record<SideName, Roll>>,
  options: ReadOptions,
): Sides {
  const evidence = (side: SideName) => {
    const seated = new NameSet(reading);
    rolls[side]?.forEachName((id) => seated.add(id));
    return { rules: tables[side], seated };
  };
  const rightEvidence = evidence('right');
  const [leftFound, rightFound] = detect(reading, evidence('left'), rightEvidence, options);
  const rightUsage = rightFound?.usage ?? { declared: rightEvidence.seated, mentioned: new NameSet(reading) };
  const leftTable = new SideTable(tables.left, locateData(leftFound.frame, rightUsage, tables.left), options);
  const rightTable =
    rightFound &&
    new SideTable(tables.right!, locateData(rightFound.frame, leftFound.usage, tables.right!), options);
  const left = leftTable.builder;
  const right = rightTable?.builder ?? new SideBuilder(reading, rolls.right!.place, rolls.right!.describe);
  right.defaultCapacity = options.seats;
  // A table of pairs has no row for an agent that ranks nobody, so its capacities may add some.
  if (!rightTable || rightTable.frame.shape === 'pairs') {
    rolls.right?.forEachName((id, row) => {
      if (rightTable ? right.find(id) < 0 && leftFound.usage.mentioned.has(id) : right.findExact(id) < 0)
        right.declare(id, row);
    });
  }

  leftTable.plan({ isName: right.has });
  const needsCapacities = !rolls.right && options.seats === undefined;
  rightTable?.plan({
    isName: left.has,
    needsCapacities,
    needsSupervisors: options.supervisors !== undefined,
  });
  reading.throwQuestions();
  leftTable.read(right);
  rightTable?.read(left);
  for (const [side, table] of [
    ['left', leftTable],
    ['right', rightTable],
  ] as const)
    if (table && table.frame.capacityColumn >= 0 && !rolls[side])
      table.builder.noteMissingCapacities(table.frame.grid.whole);
  if (!rightTable) right.name = sideNameFrom(placeWords(rolls.right!.place));
  if (left.name === right.name) left.name = right.name = undefined;
  return { left, right };
}

/** Reads one group, whose members rank each other. */
export function readGroupTable(reading: Reading, rules: TableRules, options: ReadOptions): Sides {
  const { frame, usage } = detectGroup(reading, rules, options);
  const table = new SideTable(rules, locateData(frame, usage, rules), options);
  const group = table.builder;
  group.isGroup = true;
  table.plan({ isName: group.has });
  reading.throwQuestions();
  table.read(group);
  return { left: group, right: group };
}

/** Reads the supervisors, who rank the left side. The right table has named them already. */
export function readSupervisorTable(rules: TableRules, { left, right }: Sides, options: ReadOptions): Sides {
  const { reading } = left;
  const [students, named] = [new NameSet(reading), new NameSet(reading)];
  for (const id of left.ids) students.add(id);
  for (const { id } of right.supervisors.values()) named.add(id);
  const own = { ...options, layout: undefined, leftLayout: undefined };
  const [{ frame }] = detect(reading, { rules, seated: named }, { rules: undefined, seated: students }, own);
  const table = new SideTable(
    rules,
    locateData(frame, { declared: students, mentioned: named }, rules),
    options,
  );
  const plan = table.plan({ isName: left.has, needsCapacities: true });
  reading.throwQuestions();
  table.read(left);
  return {
    left,
    right,
    supervisors: table.builder,
    acceptsAll: plan.shape === 'lists' && plan.choices.length === 0,
  };
}
