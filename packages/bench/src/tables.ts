import os from 'node:os';
import type { Growth, Ratio, Row } from './measure.js';

const digits = (value: number, count = 3) =>
  value.toLocaleString('en-US', { maximumSignificantDigits: count });
const duration = (ms: number) => (ms >= 1000 ? `${digits(ms / 1000)} s` : `${digits(ms)} ms`);

export const holds = (row: Row): boolean =>
  row.table === 'speed'
    ? row.time / row.baselineTime <= (row.target ?? Infinity)
    : (row.limit?.holds ?? true);

function speedCells(row: Ratio): string[] {
  const times = (ratio?: number) =>
    ratio === undefined
      ? ''
      : (row.target ?? 1) < 1
        ? `${digits(1 / ratio, 2)}× faster`
        : `${digits(ratio, 2)}×`;
  const ratio = `**${times(row.time / row.baselineTime)}**${holds(row) ? '' : ' (missed)'}`;
  return [
    row.work,
    duration(row.time),
    row.baseline,
    duration(row.baselineTime),
    ratio,
    times(row.target),
    times(row.aim),
  ];
}

function growthCells(row: Growth): string[] {
  const limit = `${row.limit?.text ?? ''}${holds(row) ? '' : ' (missed)'}`;
  return [
    row.work,
    digits(row.entries),
    duration(row.time),
    `${digits(row.bytes / 1e6)} MB`,
    digits(row.bytes / row.entries),
    limit,
  ];
}

export const line = (row: Row): string =>
  `| ${(row.table === 'speed' ? speedCells(row) : growthCells(row)).join(' | ')} |`;

/** Both tables in Markdown, under the hardware that they were measured on. */
export function tables(rows: Row[]): string {
  const table = (name: Row['table'], headings: string[]) =>
    [
      `| ${headings.join(' | ')} |`,
      `|${' --- |'.repeat(headings.length)}`,
      ...rows.filter((row) => row.table === name).map(line),
    ].join('\n');
  return [
    `Measured on ${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${os.type()} ${os.arch()}, Node ${process.versions.node}.`,
    table('speed', ['Work', 'Time', 'Baseline', 'Its time', 'Ratio', 'Target', 'Aim']),
    table('growth', ['Work', 'List entries', 'Time', 'Peak memory', 'Bytes per entry', 'Limit']),
  ].join('\n\n');
}
