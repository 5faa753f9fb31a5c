import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { formatOf, writeFiles } from '../files.js';
import { addCommand } from '../flags.js';

export function addApp(program: Command): void {
  addCommand(program, 'app', 'write one file that runs a whole round in a browser, offline', '--out rsm.html')
    .requiredOption('--out <file>', 'the .html file to write')
    .action(({ out }: { out: string }) => {
      formatOf(out, ['html', 'htm']);
      writeFiles([[out, fs.readFileSync(path.join(__dirname, 'app.html'))]]);
    });
}
