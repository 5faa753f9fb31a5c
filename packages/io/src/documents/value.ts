// A plain JavaScript value as a document, so that a market in memory is read exactly as its JSON would be.
import type { Place } from '@rsm/stable';
import type { Reading } from '../input/reading.js';
import { Document, LIST, MAP, NULL, NUMBER, TEXT } from './document.js';

/** No part of a market lies half as deep. */
const MAX_DEPTH = 16;

/** An object with no class, whichever realm made it. */
const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]' &&
  Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;

/** A field that is undefined is left out. Anything else that JSON cannot hold is a fault. */
export function documentFrom(root: unknown, name: string, reading: Reading): Document {
  // A node's offset is its own number, which `pathTo` turns into a place.
  const document: Document = new Document(reading, name, (node) => pathTo(document, node));
  let nodes = 0;
  const addScalar = (kind: number, text: string) => document.add(kind, reading.pool.add(text), nodes++);
  const unfit: [node: number, what: string][] = [];

  // `depth` is bounded, and with it the recursion. A value that holds itself ends there too.
  function add(value: unknown, depth: number): void {
    const isContainer = Array.isArray(value) || isRecord(value);
    if (typeof value === 'string') addScalar(TEXT, value);
    else if (Number.isFinite(value)) addScalar(NUMBER, String(value));
    else if (typeof value === 'boolean') addScalar(TEXT, String(value));
    else if (!isContainer || depth === MAX_DEPTH) {
      if (value !== null) unfit.push([nodes, isContainer ? 'nested too deeply' : describe(value)]);
      addScalar(NULL, 'null');
    } else if (Array.isArray(value)) {
      document.begin(LIST, nodes++);
      for (const item of value) if (unfit.length === 0) add(item, depth + 1);
      document.end();
    } else {
      document.begin(MAP, nodes++);
      for (const [key, item] of Object.entries(value)) {
        if (item === undefined || unfit.length > 0) continue;
        addScalar(TEXT, key);
        add(item, depth + 1);
      }
      document.end();
    }
  }

  add(root, 0);
  for (const [node, what] of unfit)
    reading.fail(
      'bad-value',
      document.place(node),
      `this is ${what}. A market holds only plain objects, arrays, text, numbers and null.`,
    );
  return document;
}

function describe(value: unknown): string {
  if (value === undefined || typeof value === 'number') return String(value);
  return `a ${typeof value === 'object' ? (value!.constructor?.name ?? 'class instance') : typeof value}`;
}

/** Where a node stands, as in `left.preferences.Ana[2]`. A key stands where its value does. */
function pathTo(document: Document, target: number): Place {
  let path = '';
  for (let node = 0; node < target;) {
    if (document.kind(node) === LIST) {
      const items = document.items(node);
      const index = items.findLastIndex((item) => item <= target);
      path += `[${index}]`;
      node = items[index];
    } else {
      const key = document.keys(node).findLast((one) => one <= target)!;
      const text = document.text(key);
      path += /^[\p{L}_][\p{L}\d_]*$/u.test(text) ? `.${text}` : `[${JSON.stringify(text)}]`;
      node = key + 1;
    }
  }
  return { field: `${document.name}${path}` };
}
