import { isAlias, isMap, isScalar, isSeq, type Node, parseDocument } from 'yaml';
import { LIMITS, pastLimit } from '../input/limits.js';
import { EMPTY } from '../input/pool.js';
import type { Reading } from '../input/reading.js';
import { Document, LIST, MAP, NULL, TEXT } from './document.js';

const CLOSE = Symbol('close');

/** Parses YAML under the failsafe schema, in which `007` and `no` stay text. */
export function parseYaml(name: string, source: string, reading: Reading): Document {
  if (source.length > LIMITS.yamlSize)
    throw pastLimit(name, 'the size of the YAML', LIMITS.yamlSize, 'Use JSON or CSV.');
  const text = source.replace(/\r(?!\n)/g, '\n');
  for (let count = 0, mark = /[,[{]|[-?:]\s/g; mark.test(text);) {
    if (++count > LIMITS.yamlValues)
      throw pastLimit(name, 'the number of YAML values', LIMITS.yamlValues, 'Use JSON or CSV.');
  }
  const document = new Document(reading, name, text);
  // The library's own check for repeated keys is quadratic; the readers of a Document have theirs.
  const parsed = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
  for (const { pos, message, code } of parsed.errors) {
    if (code === 'RESOURCE_EXHAUSTION')
      throw pastLimit(name, 'the nesting', LIMITS.nesting, 'Check the brackets.');
    reading.fail(
      document.placeAt(pos[0]),
      `this is not valid YAML: ${message}. Check the indentation and quotes here.`,
    );
  }

  const anchors = new Map<string, Node>();
  let aliases = 0;
  for (const stack: unknown[] = [parsed.contents]; stack.length > 0;) {
    let node = stack.pop();
    if (node === CLOSE) {
      document.end();
      continue;
    }
    const offset = (node as Node | null)?.range?.[0] ?? 0;
    if (isAlias(node)) {
      if (++aliases > LIMITS.yamlAliases)
        throw pastLimit(name, 'the number of aliases', LIMITS.yamlAliases, 'Write the lists out.');
      node =
        anchors.get(node.source) ??
        reading.fail(document.placeAt(offset), `no anchor &${node.source} comes before this alias. Add one.`);
    } else if ((node as Node | null)?.anchor) {
      anchors.set((node as Node).anchor!, node as Node);
    }
    if (isMap(node) || isSeq(node)) {
      document.begin(isMap(node) ? MAP : LIST, offset);
      stack.push(CLOSE);
      const children = isSeq(node)
        ? node.items
        : node.items.flatMap(({ key, value }) => [scalarKey(key, document), value]);
      for (const child of children.toReversed()) stack.push(child);
    } else if (isScalar(node) && (node.type !== 'PLAIN' || node.value !== '')) {
      document.add(TEXT, reading.pool.add(String(node.value)), offset);
    } else {
      document.add(NULL, EMPTY, offset);
    }
  }
  return document;
}

function scalarKey(key: unknown, document: Document): unknown {
  if (isScalar(key)) return key;
  return document.reading.fail(
    document.placeAt((key as Node | null)?.range?.[0] ?? 0),
    'a key must be plain text. Put it in quotes.',
  );
}
