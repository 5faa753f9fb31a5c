// Reads the sides of a market from its tables, once each.
import type { SideName } from '@rsm/stable';
import { placeWords } from '@rsm/stable/internal';
import { detectBoth, detectOne } from '../detect/detect.js';
import { mentionsOf } from '../detect/fit.js';
import type { Verdict } from '../detect/verdict.js';
import { NameSet } from '../input/name-set.js';
import type { ReadOptions } from '../input/options.js';
import type { Reading } from '../input/reading.js';
import type { SideBuilder, Sides } from '../input/side-builder.js';
import { TableRules } from '../rules/table-rules.js';
import { sideNameFrom } from '../words/vocabulary.js';
import type { AgentFiles } from './agent-files.js';
import type { CapacityTable } from './capacities.js';
import { declareChosen, declareChosenInFiles } from './one-side.js';
import { likeliest, SideTable } from './side.js';
import type { JoinedTable } from './joined-table.js';
import { hasChoiceHeading } from '../rules/named-columns.js';

/** Where a side's lists are: in a table, or in a file for each agent. */
export type Lists = TableRules | AgentFiles;

export interface SideFiles {
  readonly left: Lists;
  /** Without this, the seats name the right side, or else the left side's choices do. */
  readonly right?: Lists;
  readonly seats: Partial<Record<SideName, CapacityTable>>;
  readonly joined: readonly JoinedTable[];
}

export function readSides(reading: Reading, files: SideFiles, options: ReadOptions): Sides {
  const { seats } = files;
  const isOpen = !files.right && !seats.right;
  const knownOf = (side: SideName) => {
    const [lists, none] = [files[side], new NameSet(reading)];
    return (lists instanceof TableRules ? undefined : lists?.names) ?? seats[side]?.names ?? none;
  };
  const known = { left: knownOf('left'), right: knownOf('right') };
  const verdicts = detect(reading, files, known, isOpen, options);
  const namesOf = (side: SideName) => {
    const verdict = verdicts[side];
    return verdict
      ? likeliest(verdict, files[side] as TableRules, options).roster.names.with(known[side])
      : known[side];
  };
  const names = { left: namesOf('left'), right: namesOf('right') };
  const leftTable =
    verdicts.left &&
    new SideTable(files.left as TableRules, verdicts.left, isOpen ? undefined : names.right, options);
  const rightTable =
    verdicts.right && new SideTable(files.right as TableRules, verdicts.right, names.left, options);

  const needsSeats =
    !seats.right &&
    options.seats === undefined &&
    options.repeats !== 'add' &&
    !files.joined.some((one) => one.givesSeats);
  const hasSeats = !needsSeats || (rightTable?.plan.capacityColumn ?? -1) >= 0;
  const places = isOpen ? (leftTable?.plan.sources.length ?? 0) : names.right.size;
  leftTable?.settle({ needsSeats: false }, { places, areMissing: !hasSeats });
  rightTable?.settle({ needsSeats }, { places, areMissing: !hasSeats });
  if (leftTable?.isNumbered) rightTable?.askAboutZeros();
  if (rightTable?.isNumbered) leftTable?.askAboutZeros();
  seats.right?.account(names.left, !files.right || rightTable?.plan.sources.length === 0);
  seats.left?.account(names.right, false);
  reading.throwQuestions();
  leftTable?.requireChoices();

  const [leftSide, rightSide] = [
    leftTable ?? (files.left as AgentFiles),
    rightTable ?? (files.right as AgentFiles | undefined),
  ];
  const left = leftSide.declare();
  const chosen = () =>
    leftTable ? declareChosen(leftTable.plan, left) : declareChosenInFiles(files.left as AgentFiles);
  const right = rightSide?.declare() ?? seats.right?.declare() ?? chosen();
  left.hasNoLists =
    options.formulaNeeds !== undefined &&
    leftTable?.plan.sources.length === 0 &&
    !hasChoiceHeading(leftTable.plan.rules);
  left.defaultCapacity = options.leftSeats;
  right.defaultCapacity = options.seats;
  // A table with a row for each choice has none for an agent that ranks nobody, so the seats may add some.
  if (rightTable?.plan.form === 'pairs' && verdicts.left)
    seats.right?.declareMissing(right, mentionsOf(verdicts.left.remaining[0]));
  for (const one of files.joined) one.declare(one.rules.side === 'left' ? left : right);
  reading.throwQuestions();

  leftSide.read(left, right);
  rightSide?.read(right, left);
  for (const [table, builder, side] of [
    [leftTable, left, 'left'],
    [rightTable, right, 'right'],
  ] as const)
    if (table && table.plan.capacityColumn >= 0 && !seats[side])
      builder.noteMissingCapacities(table.plan.grid.whole);
  if (!rightTable && !isOpen) right.name = sideNameFrom(placeWords(right.place));
  if (left.name === right.name) [left.name, right.name] = [isOpen ? left.name : undefined, undefined];
  return { left, right, ...(isOpen && { acceptsAll: true }) };
}

function detect(
  reading: Reading,
  { left, right }: SideFiles,
  known: Record<SideName, NameSet>,
  isOpen: boolean,
  options: ReadOptions,
): Partial<Record<SideName, Verdict>> {
  if (left instanceof TableRules && right instanceof TableRules) {
    const both = detectBoth(
      reading,
      [
        { rules: left, known: known.left },
        { rules: right, known: known.right },
      ],
      options,
    );
    return { left: both[0], right: both[1] };
  }
  if (left instanceof TableRules)
    return {
      left: detectOne(reading, { rules: left, known: known.left }, isOpen ? undefined : known.right, options),
    };
  return right instanceof TableRules
    ? { right: detectOne(reading, { rules: right, known: known.right }, known.left, options) }
    : {};
}

/** Reads one group, whose members rank each other. */
export function readGroup(reading: Reading, lists: Lists, options: ReadOptions): Sides {
  const side = lists instanceof TableRules ? groupTable(reading, lists, options) : lists;
  const group: SideBuilder = side.declare();
  group.isGroup = true;
  reading.throwQuestions();
  side.read(group, group);
  return { left: group, right: group };
}

function groupTable(reading: Reading, rules: TableRules, options: ReadOptions): SideTable {
  const verdict = detectOne(reading, { rules, known: new NameSet(reading) }, 'itself', options);
  const table = new SideTable(rules, verdict, likeliest(verdict, rules, options).roster.names, options);
  table.settle({ needsSeats: false }, { places: 0, areMissing: false });
  reading.throwQuestions();
  table.requireChoices();
  return table;
}
