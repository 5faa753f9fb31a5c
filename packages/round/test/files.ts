import fs from 'node:fs';

export const encode = (content) =>
  new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content));

/** The given files, and behind them the docs' examples. */
export const filesOf =
  (files = {}) =>
  (path) =>
    path in files
      ? encode(files[path])
      : fs.readFileSync(new URL(`../../../docs/examples/${path}`, import.meta.url));
