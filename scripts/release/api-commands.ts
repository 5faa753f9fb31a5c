// The command line's promises, one to a line: each command, flag, allowed value and JSON field.
import { sandbox } from '../../packages/cli/test/run.js';

const RULES = 'class.csv workshops.csv --column Team=team --column Couple=couple --limit "Degree at most 2"';

/** The runs that show each command's JSON fields, in the order in which they need each other's files. */
const RUNS = {
  solve: [
    'market.json --out m.json --certificate c.json',
    'market.json --errors-file scenarios.json',
    'market.json --errors noise --without Ben --near m.json --out n.json',
    'applicants.csv centres.csv --ties keep',
    RULES,
  ],
  check: ['market.json --matching m.json', 'market.json --matching none.json'],
  explain: ['market.json Ben', `${RULES} Fay`],
  simulate: ['market.json --trials 5'],
  lattice: ['market.json --robust --list 1 --sample 1'],
  verify: ['market.json --certificate c.json', 'market.json --certificate c.json --matching none.json'],
  model: ['market.json --form ip'],
  report: ['market.json --out r.html'],
  inspect: ['market.json', 'student-form.csv labs.csv'],
  compare: ['m.json n.json'],
  convert: ['market.json'],
  generate: ['irving-leather --size 2'],
  publish: ['market.json --save round.yaml'],
};

function fieldsOf(value, prefix) {
  if (Array.isArray(value)) return [prefix, ...value.flatMap((item) => fieldsOf(item, `${prefix}[]`))];
  if (typeof value !== 'object' || value === null) return [prefix];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${prefix}.${key}`));
}

/** Each flag of a help text, and each value that it allows. */
function flagsIn(help) {
  return [...help.matchAll(/^ {2}((?:-\w, )?--[\w-]+)(.*(?:\n {3,}.*)*)/gm)].flatMap(
    ([, flag, description]) => {
      const [, choices = ''] = /\(choices:([^)]*)\)/.exec(description) ?? [];
      return [flag, ...[...choices.matchAll(/"(.+?)"/g)].map(([, choice]) => `${flag} ${choice}`)];
    },
  );
}

/** The commands come from the program's own help. One that prints JSON must have a run above. */
export function commandLines() {
  const { run, json } = sandbox({ 'none.json': [] });
  const commands = [...run('--help').stdout.matchAll(/^ {2}([a-z][\w-]*) {2}/gm)].map(([, name]) => name);
  const flags = commands.flatMap((command) => {
    const own = flagsIn(run(`${command} --help`).stdout);
    if (own.includes('--json') && !RUNS[command])
      throw new Error(`No run shows the JSON of "${command}". Add one to RUNS.`);
    return [command, ...own.map((flag) => `${command} ${flag}`)];
  });
  const fields = Object.entries(RUNS).flatMap(([command, runs]) =>
    runs.flatMap((args) => fieldsOf(json(`${command} ${args}`), `${command} `)),
  );
  return [...flags, ...fields];
}
