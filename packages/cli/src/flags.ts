import type { Round } from '@rsm/round';
import {
  ERROR_KINDS,
  FIELDS,
  INDEPENDENT_KINDS,
  LAYOUTS,
  PREFERENCES,
  quote,
  ROLES,
  SIDES,
} from '@rsm/round/internal';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** A round's fields are its flags. */
export interface RoundFlags extends Partial<Omit<Round, 'pin' | 'forbid'>> {
  pin?: string[];
  forbid?: string[];
  save?: string;
  /** For `newCapacities`, in the order given. */
  newSeats?: [name: string, seats: number][];
  takeBack?: number[];
  json?: boolean;
}

function numberParser(expected: string, isAllowed: (value: number) => boolean) {
  return (text: string): number => {
    if (text.trim() === '' || !isAllowed(Number(text)))
      throw new InvalidArgumentError(`Expected ${expected}.`);
    return Number(text);
  };
}

export const anyNumber = numberParser('a number', Number.isFinite);
export const anyWhole = numberParser('a whole number', Number.isSafeInteger);
export const wholeFrom = (least: number) =>
  numberParser(`a whole number, ${least} or more`, (value) => Number.isSafeInteger(value) && value >= least);
export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);
const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

function goals(text: string): string[] {
  const [given, known] = [text.split(',').map((goal) => goal.trim()), FIELDS.goals.items!.enum!];
  if (given.every((goal) => known.includes(goal))) return given;
  throw new InvalidArgumentError(`Expected some of ${known.join(', ')}, with commas between them.`);
}

const takenBack = (text: string, earlier: number[] = []) => [...earlier, wholeFrom(1)(text)];

function newSeats(text: string, earlier: RoundFlags['newSeats'] = []): RoundFlags['newSeats'] {
  const [, name, count] = /^(.+)=\s*(\d{1,9})$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Expected NAME=N, with a whole number.');
  return [...earlier, [name.trim(), Number(count)]];
}

/** The fields of the flags that were typed, in order, once for each time. */
export const typedFlags: string[] = [];

/** A flag that is given twice adds up, or else is refused unless it says the same. */
export function watchRepeats(command: Command): void {
  for (const option of command.options) {
    const addsUp = [repeated, takenBack, newSeats].some((parser) => parser === option.parseArg);
    let first: string | undefined;
    command.on(`option:${option.name()}`, (text?: string) => {
      typedFlags.push(option.attributeName());
      if (!addsUp && text !== (first ??= text))
        command.error(
          `error: ${option.long} is given twice, as ${quote(first)} and as ${quote(text)}. Give it once.`,
        );
    });
  }
}

export function topOption(description: string, fallback: number): Option {
  const parse = (text: string) => (text === 'all' ? Infinity : wholeFrom(0)(text));
  return new Option('--top <n>', `${description}, or "all"`).argParser(parse).default(fallback);
}

function timeLimitOption(): Option {
  const seconds = numberParser('seconds, 0 or more', (value) => value >= 0);
  return new Option(
    '--time-limit <seconds>',
    'stop all searching then, with the best matching so far',
  ).argParser(seconds);
}

/** A command with an example at the end of its help. */
export function addCommand(program: Command, name: string, description: string, example: string): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText('after', `\nExample:\n  rsm ${name} ${example}`);
}

export const MARKET_FILES =
  'a saved round, one file (- for standard input), or two tables with the left side first; a folder with a file for each agent may stand for a table';

export function marketFlags(command: Command): Command {
  return command
    .optionsGroup('Reading the market:')
    .option('--capacities <file>', 'a table of name and capacity for the right side')
    .option('--left-capacities <file>', 'the same for the left side')
    .option(
      '--seats <n>',
      'the capacity of a right agent that has none; with one table, they accept everyone',
      wholeFrom(0),
    )
    .option('--left-seats <n>', 'the capacity of a left agent that has none', wholeFrom(0))
    .option(
      '--join <file>',
      'more columns for the left agents, by name, or after right: for the others; it may be repeated',
      repeated,
    )
    .option('--supervisors <file>', "a table of supervisors, for the right table's Supervisor column")
    .option('--left-files <n>', "the first n files each hold one left agent's list", wholeFrom(1))
    .option('--roommates', 'the table holds one group, whose members rank each other')
    .option('--column <heading=role>', `a column's role: ${ROLES.join(', ')}`, repeated)
    .option('--blank <text>', 'a cell that means "no answer"; it may be repeated', repeated)
    .addOption(choice('--layout <layout>', 'the layout of the tables, where they do not show it', LAYOUTS))
    .addOption(choice('--left-layout <layout>', 'the same for the left table alone', LAYOUTS))
    .addOption(choice('--right-layout <layout>', 'the same for the right table alone', LAYOUTS))
    .option('--cutoff <x>', 'scores of x or less are unacceptable', anyNumber)
    .option('--score-digits <n>', 'round scores to n significant digits', wholeFrom(1))
    .addOption(
      choice(
        '--unranked <rule>',
        'with "last", a right agent accepts all who listed it, after those it ranked',
        ['unacceptable', 'last'],
      ),
    )
    .option(
      '--name-column <heading>',
      'the column of names; give it once for each table that needs it',
      repeated,
    )
    .option(
      '--skip-column <heading>',
      'pass over the columns whose heading begins so; it may be repeated',
      repeated,
    )
    .option('--keep-last', 'where an agent has several rows, keep the last')
    .addOption(
      choice(
        '--repeats <rule>',
        'for several rows of one agent: keep the last, or add up their seats',
        FIELDS.repeats.enum!,
      ),
    )
    .option('--same <typed=name>', 'two spellings are one agent; it may be repeated', repeated)
    .option('--header <row>', "the header's row, or 0 for none; left: or right: may stand in front", repeated)
    .option('--encoding <name>', 'the encoding of files that are not UTF-8, such as shift_jis')
    .option('--sides <left,right>', 'what to call the two sides', (text) =>
      text.split(',').map((name) => name.trim()),
    )
    .option('--sheet <name>', "a workbook's left sheet; give it again for the right one", repeated)
    .addOption(
      choice('--glasgow <kind>', 'whether Glasgow text holds capacities', ['capacities', 'one-to-one']),
    )
    .optionsGroup('Limits:')
    .option(
      '--limit <rule>',
      "as in 'Degree at most 2' or 'Optics: Skill=coding at least 1'; it may be repeated",
      repeated,
    )
    .option('--limits <file>', 'the same as a table, with a row for each agent')
    .optionsGroup('Formulas over the columns, and sections:')
    .option(
      '--allow <formula>',
      "a pair is acceptable only if it holds, as in 'Rent <= Budget'; it may be repeated",
      repeated,
    )
    .option(
      '--priority <formula>',
      'orders whomever a right agent tied or left out, high first; it may be repeated',
      repeated,
    )
    .option(
      '--preference <formula>',
      "the same for a left agent's ties, or with no lists for all that is allowed",
      repeated,
    )
    .option('--score <formula>', "a pair's points, for the goal score")
    .addOption(
      choice(
        '--sections <order>',
        "a place's sections are a tie, or are tried in the order written (default: tied)",
        FIELDS.sections.enum!,
      ),
    )
    .optionsGroup('Ties, and saving the round:')
    .addOption(
      choice(
        '--ties <rule>',
        'how ties are broken, or keep to break none (default: lottery)',
        FIELDS.ties.enum!,
      ),
    )
    .option('--seed <n>', 'the seed of lotteries and samples (default: 0)', anyWhole)
    .option('--save <file>', 'save the files and options as a round, in .yaml or .json');
}

function ruleFlags(command: Command): Command {
  return command
    .optionsGroup("The round's rules:")
    .addOption(
      choice(
        '--minimums <rule>',
        'close the emptiest, choose exactly which run, or close none',
        FIELDS.minimums.enum!,
      ),
    )
    .addOption(
      choice(
        '--unlisted <rule>',
        'with "last", a left agent accepts all that it left out, as a last resort',
        FIELDS.unlisted.enum!,
      ),
    )
    .option(
      '--every-minimum',
      'honour the minimums of left agents and supervisors in a round that was saved without them',
    )
    .option('--without <name>', 'an agent who has withdrawn; it may be repeated', repeated)
    .option('--forbid <file>', 'pairs that are unacceptable', repeated)
    .option('--pin <file>', 'pairs that are in the result', repeated)
    .option(
      '--new-seats <name=n>',
      'a capacity in place of the one in the files; it may be repeated',
      newSeats,
    )
    .option('--add <file>', 'late rows, laid out as the left table; it may be repeated', repeated)
    .addOption(
      choice(
        '--late <rule>',
        'after publication: solve again, let nobody lose, or let nobody move (default: rematch)',
        FIELDS.late.enum!,
      ),
    )
    .option('--take-back <n>', "drop a published round's nth change; it may be repeated", takenBack)
    .option('--near <file>', 'keep as many pairs of this earlier matching as can be');
}

/** The market's flags, the rules', and those of the error model. */
export function errorFlags(command: Command): Command {
  command
    .optionsGroup('The error model:')
    .addOption(
      choice('--errors <kind>', 'what may be wrong (default: swaps)', [...ERROR_KINDS, ...INDEPENDENT_KINDS]),
    )
    .option('--max-distance <k>', 'only moves of at most k places', wholeFrom(1))
    .addOption(choice('--side <side>', "only that side's lists", SIDES))
    .option('--decay <q>', 'a move of d places weighs q^(d-1) (default: 1, or 0.5 under noise)')
    .option('--rate <p>', 'under noise, how often neighbours are in the wrong order (default: 0.05)')
    .addOption(
      new Option('--errors-file <file>', 'your own distribution, as JSON, YAML or a table').conflicts([
        'errors',
        'maxDistance',
        'side',
        'decay',
        'rate',
      ]),
    );
  return marketFlags(ruleFlags(command));
}

/** The flags of a command that may search, and the error model's. */
export function searchFlags(command: Command): Command {
  const amount = numberParser('a number, 0 or more', (value) => value >= 0 && value < Infinity);
  command
    .optionsGroup('Choosing the matching:')
    .addOption(choice('--stability <level>', 'with --ties keep (default: weak)', FIELDS.stability.enum!))
    .option('--effort <x>', "multiplies a search's budget of steps (default: 1)", amount)
    .option('--prove', 'after a search, seek a proof until the time limit')
    .addOption(timeLimitOption());
  return errorFlags(command);
}

/** All the flags that decide which matching is chosen. */
export function solveFlags(command: Command): Command {
  command
    .optionsGroup('Choosing the matching:')
    .addOption(choice('--prefer <rule>', 'which of the robust matchings (default: left)', PREFERENCES))
    .option('--goals <a,b,…>', `in order of priority: some of ${FIELDS.goals.items!.enum!.join(', ')}`, goals)
    .option('--points <a,b,…>', 'for the goal score: the points of each choice', (text) =>
      text.split(',').map(anyNumber),
    );
  return searchFlags(command);
}
