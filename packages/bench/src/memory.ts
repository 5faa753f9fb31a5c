import { generateMarket, type GenerateOptions } from '@rsm/matching';
import type { Benchmarks } from './measure.js';
import { checkSolved, solveLists } from './solving.js';

const CASES: [string, GenerateOptions, 'swaps' | 'shifts' | 'noise'][] = [
  ['uniform, 1,600 a side', { kind: 'uniform', size: 1600 }, 'shifts'],
  ['uniform, 5,000 a side', { kind: 'uniform', size: 5000 }, 'shifts'],
  ['100,000 applicants, lists of 12', { kind: 'short', size: 100_000, listLength: 12 }, 'shifts'],
  ['1,000,000 applicants, lists of 12', { kind: 'short', size: 1_000_000, listLength: 12 }, 'shifts'],
  ['uniform, 2,000 a side', { kind: 'uniform', size: 2000 }, 'noise'],
  ['45,000 applicants, lists of 12', { kind: 'short', size: 45_000, listLength: 12 }, 'noise'],
  ['450,000 applicants, lists of 12', { kind: 'short', size: 450_000, listLength: 12 }, 'noise'],
  ['Irving–Leather, 256 a side', { kind: 'irving-leather', size: 256 }, 'swaps'],
  ['Irving–Leather, 1,024 a side', { kind: 'irving-leather', size: 1024 }, 'swaps'],
];

/** One cold run each. The memory is the process's peak, less what it held with the input alone. */
export const memory: Benchmarks = {};

for (const [name, options, kind] of CASES) {
  memory[`memory ${kind} ${name}`] = () => {
    const lists = generateMarket(options);
    globalThis.gc!();
    const [before, started] = [process.memoryUsage.rss(), performance.now()];
    const result = solveLists(lists, kind);
    const [time, bytes] = [performance.now() - started, 1024 * process.resourceUsage().maxRSS - before];
    checkSolved(lists, kind, result);
    const entries = 2 * lists.left.preferences.reduce((sum, list) => sum + list.length, 0);
    const limit =
      options.kind === 'irving-leather' ? undefined : { text: '40 per entry', holds: bytes <= 40 * entries };
    return { table: 'growth', work: `Library, \`${kind}\`: ${name}`, entries, time, bytes, limit };
  };
}
