import { writeTemplate } from '@rsm/round/internal';
import type { Command } from 'commander';
import { formatOf, writeFiles } from '../files.js';
import { addCommand } from '../flags.js';

export function addTemplate(program: Command): void {
  addCommand(program, 'template', 'write an empty workbook to fill in', '--out round.xlsx')
    .option('--out <file>', 'the .xlsx file to write', 'template.xlsx')
    .action(async ({ out }: { out: string }) => {
      formatOf(out, ['xlsx']);
      writeFiles([[out, await writeTemplate()]]);
    });
}
