import { counted } from '@rsm/report';
import type { TablePlan } from '@rsm/round/internal';
import type { Command } from 'commander';
import { addCommand, MARKET_FILES, marketFlags, type RoundFlags } from '../flags.js';
import { Job } from '../load.js';
import { columns, EXIT, type Line, printError, printJson, printLines, screenful, warn } from '../terminal.js';

export function addInspect(program: Command): void {
  const command = addCommand(
    program,
    'inspect',
    "show how the files are read: each column's role, and why",
    'student-form.csv labs.csv --keep-last',
  )
    .argument('<market...>', MARKET_FILES)
    .option('--json', 'print JSON');
  marketFlags(command).action(act);
}

async function act(files: string[], flags: RoundFlags): Promise<void> {
  const job = await Job.from(files, flags);
  const { data, ...found } = await job.inputs.inspect();
  const sizes = data && { left: data.left.names.length, right: data.right.names.length };
  if (data) await job.write();
  else process.exitCode = EXIT.badInput;
  if (flags.json) return printJson({ ...found, readable: data !== undefined, sizes });
  printLines([
    ...found.notes,
    ...found.tables.flatMap(tableLines),
    sizes && {
      heading:
        data.left === data.right
          ? `Read: a group of ${sizes.left}.`
          : `Read: ${sizes.left} on the left, and ${sizes.right} on the right.`,
    },
    ...(found.readBack ?? []).map((line) => `  ${line}`),
  ]);
  warn(found.warnings);
  if (found.fault) printError(found.fault.message.replace(/^(?! )/gm, 'error: '));
}

function tableLines({ name, side, layout, headerRow, rows, columns: all }: TablePlan): Line[] {
  const short = (text: string, most: number) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
  // A matrix has a great many columns of one kind.
  let alike = 0;
  const shown = all
    .filter(({ role }) => !['value', 'agent'].includes(role) || ++alike <= 5)
    .slice(0, 5 * screenful());
  const cells = shown.map(({ letter, heading, role, reason, cells: first }) => [
    letter,
    short(heading, 30),
    short(
      first
        .slice(0, 3)
        .map((text) => short(text, 16) || '–')
        .join(' | '),
      44,
    ),
    role === 'unknown' ? '?' : role,
    reason,
  ]);
  const header = headerRow === null ? 'no header' : `header in row ${headerRow}`;
  return [
    { heading: `${name}: ${side}, layout ${layout ?? 'not known'}, ${header}, ${counted(rows, 'row')}` },
    ...columns([['', 'heading', 'first rows', 'role', 'why'], ...cells], 'lllll'),
    all.length > shown.length &&
      `  … and ${counted(all.length - shown.length, 'more column')}. Use --json to see them.`,
  ];
}
