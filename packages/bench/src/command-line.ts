import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { audit, blockingPairs, generateMarket, marketFromIndices, Matching } from '@rsm/matching';
import { type Benchmarks, race } from './measure.js';
import { measured, node, RSM } from './run-node.js';

const EXAMPLES = fileURLToPath(new URL('../../../docs/examples/', import.meta.url));

/** Writes a market of short lists, and returns a check of the answer in `answer.json`. */
function admissions(
  size: number,
  seats: number,
  listLength: number,
  rightSize: number,
  ...out: string[]
): () => void {
  const flags = { size, seats, 'list-length': listLength, 'right-size': rightSize };
  node(
    'none',
    '--max-old-space-size=8000',
    RSM,
    'generate',
    'short',
    ...Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`),
    ...out,
  );
  return () => {
    const answer: { matching: string[][]; breakProbability: unknown } = JSON.parse(
      readFileSync('answer.json', 'utf8'),
    );
    const market = marketFromIndices(generateMarket({ kind: 'short', size, seats, listLength, rightSize }));
    const index = (name: string) => Number(name.slice(1)) - 1;
    const matching = Matching.from(
      market,
      answer.matching.map(([l, r]) => [index(l), index(r)] as const),
    );
    assert.deepEqual(blockingPairs(matching), []);
    assert.deepEqual(audit(matching, { top: 0 }).breakProbability, answer.breakProbability);
  };
}

export const commandLine: Benchmarks = {};

for (const size of [45_000, 450_000]) {
  commandLine[`file to answer ${size}`] = () => {
    const check = admissions(size, 9, 13, size / 9, '--out', 'market.json');
    const [time, baselineTime] = race(
      [
        () => node('answer.json', RSM, 'solve', 'market.json', '--json'),
        () => node('none', '-e', 'JSON.parse(fs.readFileSync("market.json", "utf8"))'),
      ],
      { rounds: size > 100_000 ? 3 : 11, iterations: 1, warmup: 0 },
    );
    check();
    const work = `\`rsm solve --json\`: ${size.toLocaleString('en-US')} applicants, lists of 13, programmes of 9 seats`;
    return {
      table: 'speed',
      work,
      baseline: 'Node reads and parses the file',
      time,
      baselineTime,
      target: 3,
      aim: 1,
    };
  };
}

for (const [work, args, expected] of [
  ['`rsm --version`', ['--version'], /^\d+\.\d+\.\d+\n$/],
  [
    "`rsm solve` on the README's example",
    ['solve', `${EXAMPLES}students.csv`, `${EXAMPLES}labs.csv`],
    /Robust matching .* 5\/51/,
  ],
] as const) {
  commandLine[`start ${args[0]}`] = () => {
    const [time, baselineTime] = race(
      [() => node('answer.txt', RSM, ...args), () => node('none', '-e', '0')],
      { rounds: 7, iterations: 3 },
    );
    assert.match(readFileSync('answer.txt', 'utf8'), expected);
    return { table: 'speed', work, baseline: '`node -e 0`', time, baselineTime, target: 3, aim: 2 };
  };
}

for (const size of [100_000, 1_000_000]) {
  commandLine[`csv ${size}`] = () => {
    const check = admissions(size, 10, 12, size / 10, '--out', 'left.csv', '--out-right', 'right.csv');
    const { time, bytes } = measured('solve', 'left.csv', 'right.csv', '--json');
    check();
    const work = `\`rsm solve\` from CSV, whole process: ${size.toLocaleString('en-US')} applicants, lists of 12`;
    return {
      table: 'growth',
      work,
      entries: 24 * size,
      time,
      bytes,
      limit: { text: '2 GB', holds: bytes < 2e9 },
    };
  };
}
