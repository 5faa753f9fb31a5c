import {
  brokenLattice,
  type Matching,
  MatchingLattice,
  Rotations,
  RsmError,
  seededRandom,
} from '@rsm/matching';
import {
  counted,
  describeMoves,
  formatCount,
  renderDot,
  renderSvg,
  type RotationFacts,
  rotationFacts,
} from '@rsm/report';
import { type Command, Option } from 'commander';
import { solveShifts } from '../choose.js';
import { formatOf, writeFiles } from '../files.js';
import {
  addCommand,
  anyWhole,
  choice,
  type ErrorFlags,
  errorFlags,
  MARKET_FILES,
  wholeFrom,
} from '../flags.js';
import { Inputs } from '../load.js';
import { showStage } from '../progress.js';
import { type Line, printJson, printLines, printRaw, screenful } from '../terminal.js';
import { matchingRows, preface } from '../views.js';

interface Flags extends ErrorFlags {
  robust?: boolean;
  brokenBy?: string;
  list?: number;
  sample?: number;
  sampleSeed?: number;
  budget?: number;
  format?: 'text' | 'json' | 'dot';
  out?: string;
}

/** The most pairs that `--list` and `--sample` print, each. */
const MAX_PAIRS = 5_000_000;

export function addLattice(program: Command): void {
  const command = addCommand(
    program,
    'lattice',
    'count, list and sample stable matchings, and show the rotations',
    'students.csv labs.csv --robust --list 5',
  )
    .argument('<market...>', MARKET_FILES)
    .option('--robust', 'only the robust matchings')
    .addOption(
      new Option(
        '--broken-by <file>',
        'only those that the one upward shift in this errors file breaks',
      ).conflicts('robust'),
    )
    .option('--list <n>', 'list up to n of them', wholeFrom(0))
    .option('--sample <n>', 'draw n of them, uniformly and independently', wholeFrom(0))
    .option('--sample-seed <n>', 'a seed for the samples alone, which leaves the lottery as it is', anyWhole)
    .option('--budget <n>', 'the work allowed for counting (default: 200000000)', wholeFrom(0))
    .addOption(
      choice('--format <format>', 'what to print (default: text)', ['text', 'json', 'dot']).conflicts('json'),
    )
    .option('--json', 'the same as --format json')
    .option('--out <file>', 'write the diagram of the rotations as .svg or .dot');
  errorFlags(command).action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const picture = flags.out === undefined ? undefined : formatOf(flags.out, ['svg', 'dot']);
  const inputs = await Inputs.load(files, flags);
  const { market, warnings } = inputs;
  if (inputs.hasErrorFlags && !flags.robust) inputs.warn(['The error model has no effect without --robust.']);
  const solution = flags.robust ? solveShifts(market, await inputs.errors()) : undefined;
  if (solution?.network.rounded) inputs.warn(solution.result().warnings);
  const broken = flags.brokenBy === undefined ? undefined : await inputs.listedErrors(flags.brokenBy);
  const lattice =
    solution?.lattice() ??
    (broken
      ? brokenLattice(new Rotations(market), broken.entries)
      : MatchingLattice.all(new Rotations(market)));
  if (picture) {
    showStage('Drawing');
    writeFiles([[flags.out!, picture === 'svg' ? await renderSvg(lattice) : renderDot(lattice)]]);
  }
  if (flags.format === 'dot') return printRaw(renderDot(lattice));

  showStage('Counting');
  const { count, exact, sample } = lattice.count({ budget: flags.budget });
  if (!exact)
    inputs.warn([
      'Counting ran out of budget, so the count is a lower bound and there are no samples. Raise --budget for more.',
    ]);
  const listing = lattice[Symbol.iterator]();
  const random = seededRandom(flags.sampleSeed ?? flags.seed ?? 0);
  const matchings = take(flags.list, () => listing.next().value ?? undefined);
  const samples = take(flags.sample, () => (exact && count > 0n ? sample(random) : undefined));
  const facts = rotationFacts(lattice);
  const groups = groupsOf(lattice);
  if (flags.json || flags.format === 'json') {
    const pairs = (some?: Matching[]) => some?.map((matching) => matching.pairs());
    const extremes = lattice.structure && {
      left: lattice.best('left').pairs(),
      right: lattice.best('right').pairs(),
    };
    return printJson({
      count: String(count),
      countIsExact: exact,
      rotations: facts,
      groups,
      extremes,
      matchings: pairs(matchings),
      samples: pairs(samples),
      warnings,
    });
  }

  const shown = (title: string, some: Matching[] = []) =>
    some.flatMap((matching, i) => [{ heading: `${title} ${i + 1}` }, ...matchingRows(matching, Infinity)]);
  printLines([
    ...preface(market, solution?.errors),
    {
      heading: `${exact ? '' : 'At least '}${counted(count, solution ? 'robust matching' : 'stable matching')}${broken ? ' that the shift breaks' : ''}`,
    },
    ...(count > 0n ? rotationLines(lattice, facts, solution || broken ? groups : undefined) : []),
    ...shown('Matching', matchings),
    ...shown('Sample', samples),
  ]);
}

function take(limit: number | undefined, next: () => Matching | undefined): Matching[] | undefined {
  if (limit === undefined) return undefined;
  const taken: Matching[] = [];
  for (let matching; taken.length < limit && (matching = next());) {
    if (taken.push(matching) * (matching.size + 10) <= MAX_PAIRS) continue;
    throw new RsmError(
      `That is past the limit of about ${formatCount(MAX_PAIRS)} printed pairs. Ask for fewer than ${formatCount(taken.length)} matchings.`,
      'RSM_TOO_LARGE',
    );
  }
  return taken;
}

/** The lattice's own poset. Groups and rotations count from 1. */
function groupsOf({ structure }: MatchingLattice) {
  const groups =
    structure?.groups.map((group, i) => ({
      id: i + 1,
      rotations: group.map((rotation) => rotation + 1),
      after: [] as number[],
    })) ?? [];
  const order = structure?.poset.hasse();
  order?.from.forEach((earlier, e) => groups[order.to[e]].after.push(earlier + 1));
  return groups;
}

function rotationLines(
  { rotations }: MatchingLattice,
  facts: RotationFacts[],
  groups: ReturnType<typeof groupsOf> | undefined,
): Line[] {
  const after = (ids: number[]) => (ids.length > 0 ? `, after ${ids.join(', ')}` : '');
  const section = <T>(title: string, items: T[], line: (item: T) => string): Line[] => [
    items.length > 0 && { heading: title },
    ...items.slice(0, screenful()).map(line),
    items.length > screenful() &&
      `  … and ${formatCount(items.length - screenful())} more. Use --json to see them all.`,
  ];
  const statuses = { always: ', always applied', never: ', never applied', free: ', free' };
  return [
    ...section(
      counted(facts.length, 'rotation'),
      facts,
      (rotation) =>
        `  ${rotation.id}${after(rotation.after)}${groups ? statuses[rotation.status] : ''}.  ${describeMoves(rotations, rotation, screenful() / 5).join('; ')}`,
    ),
    ...section(
      'The free rotations, in groups that are applied together',
      groups ?? [],
      (group) => `  Group ${group.id}${after(group.after)}: ${group.rotations.join(', ')}`,
    ),
  ];
}
