import { formatCount } from '@rsm/report';
import { changeRows, changeSentence } from '@rsm/report/internal';
import { compare, isRound, partnersOf, RsmError, type Run } from '@rsm/round/internal';
import type { Command } from 'commander';
import { readSource } from '../files.js';
import { addCommand, marketFlags, type RoundFlags } from '../flags.js';
import { start } from '../load.js';
import { columns, printJson, printLines, screenful } from '../terminal.js';

export function addCompare(program: Command): void {
  const command = addCommand(
    program,
    'compare',
    'list who moved, gained and lost between two matchings or rounds',
    'published.csv new.csv',
  )
    .argument('<before>', 'a matching, or a saved round')
    .argument('<after>', 'the same')
    .option(
      '--market <files...>',
      "for two matchings: the lists that tell gains from losses, if rsm's own files do not",
    )
    .option('--json', 'print JSON');
  marketFlags(command).action((before: string, after: string, flags: RoundFlags) =>
    act([before, after], flags),
  );
}

async function act(files: string[], { market, ...flags }: RoundFlags): Promise<void> {
  if (flags.save !== undefined)
    throw new RsmError('A comparison is of two rounds, so --save has none to save. Remove it.');
  const sources = [await readSource(files[0]), await readSource(files[1])];
  const runs: (Run | undefined)[] = [];
  for (const [i, source] of sources.entries())
    runs.push(isRound(source) ? (await start([files[i]], flags)).run : undefined);
  // The later lists are the corrected ones.
  const judge = market ? (await start([...market], flags)).run : (runs[1] ?? runs[0]);
  const partners = [];
  for (const [i, run] of runs.entries())
    partners.push(await partnersOf(run ?? judge, run ? undefined : sources[i], judge?.rules.given));
  const difference = compare(partners[0], partners[1]);
  if (flags.json) return printJson(difference);
  const rows = changeRows(difference);
  printLines([
    { heading: changeSentence(difference) },
    ...(rows.length > 0 ? columns([['', 'before', 'after', ''], ...rows.slice(0, screenful())], 'llll') : []),
    rows.length > screenful() &&
      `  … and ${formatCount(rows.length - screenful())} more. Use --json to see them all.`,
  ]);
}
