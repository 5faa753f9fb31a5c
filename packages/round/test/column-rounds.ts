import { runRound } from '@rsm/round';
import { filesOf } from './files.js';

export const table = (...rows) => rows.join('\n');
export const market = ['a.csv', 'b.csv'];
export const run = (files, round = {}) =>
  runRound({ market, ...round }, filesOf(files), { brief: true, details: true });
export const kinds = ({ messages }) => messages.map(({ kind }) => kind);
export const titled = ({ matching, sections }) =>
  matching.map((pair, at) => [...pair, sections[at]].join(' '));
