#!/usr/bin/env node
import type { NoMatching } from '@rsm/round';
import { Command, CommanderError, Help } from 'commander';
import { version } from '../package.json';
import { addApp } from './commands/app.js';
import { addCheck } from './commands/check.js';
import { addCompare } from './commands/compare.js';
import { addConvert } from './commands/convert.js';
import { addExplain } from './commands/explain.js';
import { addGenerate } from './commands/generate.js';
import { addInspect } from './commands/inspect.js';
import { addLattice } from './commands/lattice.js';
import { addModel } from './commands/model.js';
import { addPublish } from './commands/publish.js';
import { addReport } from './commands/report.js';
import { addSimulate } from './commands/simulate.js';
import { addSolve } from './commands/solve.js';
import { addTemplate } from './commands/template.js';
import { addVerify } from './commands/verify.js';
import { watchRepeats } from './flags.js';
import { hideStage } from './progress.js';
import { wasStopped } from './stop.js';
import { EXIT, printError, printRaw } from './terminal.js';
import { printAbsence } from './views.js';

const program = new Command('rsm')
  .usage('<command> [files] [options]')
  .helpCommand(false)
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help to see the options.')
  .configureOutput({ writeOut: printRaw, writeErr: (text) => printError(text.trimEnd()) })
  // Without the arguments and the two usual options, the first help fits on one screen.
  .configureHelp({
    subcommandTerm: (command) => command.name(),
    visibleOptions(this: Help, command) {
      return command.parent ? Help.prototype.visibleOptions.call(this, command) : [];
    },
  })
  .addHelpText(
    'after',
    '\nExample: rsm solve students.csv labs.csv --ties keep --out matching.csv\nAdd --help to a command for its options. --version gives the version.',
  );

const GROUPS = {
  'Running a round:': {
    app: addApp,
    template: addTemplate,
    inspect: addInspect,
    solve: addSolve,
    publish: addPublish,
    explain: addExplain,
    check: addCheck,
    compare: addCompare,
    report: addReport,
  },
  'Studying a market:': {
    simulate: addSimulate,
    lattice: addLattice,
    verify: addVerify,
    model: addModel,
    convert: addConvert,
    generate: addGenerate,
  },
};
// The commands have hundreds of flags between them, so only help and a misspelt command build them all.
const [asked] = process.argv.slice(2);
const needsAll = asked !== '--version' && !Object.values(GROUPS).some((group) => Object.hasOwn(group, asked));
for (const [heading, group] of Object.entries(GROUPS)) {
  program.commandsGroup(heading);
  for (const [name, add] of Object.entries(group)) if (needsAll || name === asked) add(program);
}
program.commands.forEach(watchRepeats);

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  const { code, message = error } = error as { code?: string; message?: string };
  if (code === 'RSM_NO_MATCHING') {
    const flags = Object.assign({}, ...program.commands.map((command) => command.opts()));
    printAbsence(error as NoMatching, flags.json);
    if (['out', 'rosters', 'letters', 'workbook', 'certificate', 'save'].some((flag) => flags[flag]))
      printError('No file was written. `rsm inspect --save` saves a round without solving it.');
    return EXIT.failedCheck;
  }
  if (String(code).startsWith('RSM_')) {
    printError(String(message).replace(/^(?! )/gm, 'error: '));
    if ((error as { tables?: unknown[] }).tables?.length)
      printError('`rsm inspect` shows how the tables were read, and --column corrects that.');
    return EXIT.badInput;
  }
  if (
    /allocation failed|Invalid (string|(typed )?array) length|maximum size|out of memory|Cannot (enlarge|allocate)|\bOOM\b|bad_alloc/i.test(
      String(message),
    )
  ) {
    printError(
      `error: this needs more memory than Node can give (${message}). Ask for less output, or split the market.`,
    );
    return EXIT.badInput;
  }
  printError(
    `error: this is a fault in rsm, not in your input: ${process.env.RSM_DEBUG ? (error as Error).stack : message}`,
  );
  printError('Please report it, with the output of the same command under RSM_DEBUG=1.');
  return EXIT.fault;
}

program
  .parseAsync()
  .then(() => wasStopped() && (process.exitCode = EXIT.interrupted))
  .catch((error) => (process.exitCode = exitCodeOf(error)))
  .finally(hideStage);
