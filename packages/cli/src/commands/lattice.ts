import { counted, describeMoves, formatCount, renderDot, renderSvg } from '@rsm/report';
import type { Pairs } from '@rsm/round';
import { type LatticeRequest, type Listing, listMatchings, setsErrors } from '@rsm/round/internal';
import { type Command, Option } from 'commander';
import { formatOf } from '../files.js';
import {
  addCommand,
  anyWhole,
  choice,
  errorFlags,
  MARKET_FILES,
  type RoundFlags,
  wholeFrom,
} from '../flags.js';
import { start } from '../load.js';
import { showStage } from '../progress.js';
import { type Line, printJson, printLines, printRaw, screenful } from '../terminal.js';
import { matchingRows, pinLine, preface } from '../views.js';
import { namedFiles } from '../overrides.js';

interface Flags extends RoundFlags, LatticeRequest {
  format?: 'text' | 'json' | 'dot';
  out?: string;
}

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
  errorFlags(command).action(act);
}

async function act(files: string[], flags: Flags): Promise<void> {
  const picture = flags.out === undefined ? undefined : formatOf(flags.out, ['svg', 'dot']);
  const { job, run } = await start(files, flags);
  const { robust, brokenBy } = flags;
  if (setsErrors(namedFiles(flags)) && !robust)
    run.inputs.warn('no-effect', 'The error model has no effect without --robust.');
  if (picture || flags.format === 'dot') run.require('diagram');
  const listing = await listMatchings(run, { ...flags, count: flags.format !== 'dot' });

  if (picture) showStage('Drawing');
  await job.write(
    picture && [[flags.out!, picture === 'svg' ? await renderSvg(listing) : renderDot(listing)]],
  );
  if (flags.format === 'dot') return printRaw(renderDot(listing));

  const { market, matchings, samples, count, countIsExact } = listing;
  if (flags.json || flags.format === 'json') {
    const pairs = (some?: Pairs[]) => some?.map(({ matching }) => matching);
    return printJson({ ...listing, matchings: pairs(matchings), samples: pairs(samples) });
  }
  const shown = (title: string, some: Pairs[] = []) =>
    some.flatMap((pairs, i) => [{ heading: `${title} ${i + 1}` }, ...matchingRows(market, pairs, Infinity)]);
  printLines([
    ...preface(listing, Boolean(robust)),
    pinLine(run),
    {
      heading: `${countIsExact ? '' : 'At least '}${counted(BigInt(count), robust ? 'robust matching' : 'stable matching')}${brokenBy ? ' that the shift breaks' : ''}`,
    },
    ...(count === '0' ? [] : rotationLines(listing, robust || brokenBy ? listing.groups : undefined)),
    ...shown('Matching', matchings),
    ...shown('Sample', samples),
  ]);
}

function rotationLines({ market, rotations: facts }: Listing, groups: Listing['groups'] | undefined): Line[] {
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
        `  ${rotation.id}${after(rotation.after)}${groups ? statuses[rotation.status] : ''}.  ${describeMoves({ market }, rotation, screenful() / 5).join('; ')}`,
    ),
    ...section(
      'The free rotations, in groups that are applied together',
      groups ?? [],
      (group) => `  Group ${group.id}${after(group.after)}: ${group.rotations.join(', ')}`,
    ),
  ];
}
