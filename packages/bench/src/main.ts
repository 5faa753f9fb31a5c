// `npm run bench` runs everything and rewrites the tables in the docs. `npm run bench -- TEXT` runs the
// benchmarks whose names hold TEXT, and only prints.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { columns } from './columns.js';
import { commandLine } from './command-line.js';
import { constrained } from './constrained.js';
import { flows } from './flows.js';
import { limits } from './limits.js';
import type { Row } from './measure.js';
import { memory } from './memory.js';
import { published } from './published.js';
import { rounds } from './rounds.js';
import { solving } from './solving.js';
import { holds, line, tables } from './tables.js';
import { ties } from './ties.js';

const PAGE = new URL('../../../docs/performance.md', import.meta.url);
const benchmarks = {
  ...solving,
  ...flows,
  ...ties,
  ...rounds,
  ...published,
  ...constrained,
  ...limits,
  ...columns,
  ...commandLine,
  ...memory,
};

function runApart(name: string): Row {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'rsm-bench-'));
  try {
    const args = ['--expose-gc', fileURLToPath(import.meta.url), '--one', name];
    const row: Row = JSON.parse(
      execFileSync(process.execPath, args, { cwd, encoding: 'utf8' }).trim().split('\n').at(-1)!,
    );
    console.log(line(row));
    return row;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

const [filter = '', name] = process.argv.slice(2);
if (filter === '--one') {
  console.log(JSON.stringify(await benchmarks[name]()));
} else {
  const rows = Object.keys(benchmarks)
    .filter((key) => key.includes(filter))
    .map(runApart);
  if (filter === '') {
    const page = fs.readFileSync(PAGE, 'utf8');
    fs.writeFileSync(
      PAGE,
      page.replace(
        /(?<=<!-- prettier-ignore-start -->\n).*(?=<!-- prettier-ignore-end -->)/s,
        () => `\n${tables(rows)}\n\n`,
      ),
    );
  }
  if (rows.length === 0 || !rows.every(holds)) process.exitCode = 1;
}
