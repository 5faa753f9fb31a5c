import { isAlias, isMap, isScalar, isSeq, type Node, type Pair, parseDocument, type YAMLMap } from 'yaml';
import { LIMITS, pastLimit } from '../input/limits.js';
import { EMPTY } from '../input/pool.js';
import type { Reading } from '../input/reading.js';
import { type Document, LIST, MAP, NULL, TEXT } from './document.js';
import { documentFor } from './text.js';

const CLOSE = Symbol('close');

/** Parses YAML under the failsafe schema, in which `007` and `no` stay text. */
export function parseYaml(name: string, source: string, reading: Reading): Document {
  if (source.length > LIMITS.yamlSize)
    throw pastLimit(name, 'the size of the YAML', LIMITS.yamlSize, 'Use JSON or CSV.');
  const text = withoutEmptyDocument(source.replace(/\r(?!\n)/g, '\n'));
  for (let count = 0, mark = /[,[{]|[-?:]\s/g; mark.test(text);) {
    if (++count > LIMITS.yamlValues)
      throw pastLimit(name, 'the number of YAML values', LIMITS.yamlValues, 'Use JSON or CSV.');
  }
  const document = documentFor(reading, name, text);
  // The library's own check for repeated keys is quadratic; the readers of a Document have theirs.
  const parsed = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
  for (const { pos, message, code } of parsed.errors) {
    if (code === 'RESOURCE_EXHAUSTION')
      throw pastLimit(name, 'the nesting', LIMITS.nesting, 'Check the brackets.');
    reading.fail(
      'syntax',
      document.placeAt(pos[0]),
      `this is not valid YAML: ${message}. Check the indentation and quotes here.`,
    );
  }

  // An alias means the last anchor of its name that comes before it in the text, wherever it is later copied to.
  const targets = new Map<unknown, Node | undefined>();
  const anchors = new Map<string, Node>();
  for (const stack: unknown[] = [parsed.contents]; stack.length > 0;) {
    const node = stack.pop() as Node | null;
    if (isAlias(node)) targets.set(node, anchors.get(node.source));
    else if (node?.anchor) anchors.set(node.anchor, node);
    const children = isSeq(node)
      ? node.items
      : isMap(node)
        ? node.items.flatMap(({ key, value }) => [key, value])
        : [];
    for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]);
  }
  let aliases = 0;
  const resolve = (node: unknown): unknown => {
    if (!isAlias(node)) return node;
    if (++aliases > LIMITS.yamlAliases)
      throw pastLimit(name, 'the number of aliases', LIMITS.yamlAliases, 'Write the lists out.');
    return (
      targets.get(node) ??
      reading.fail(
        'syntax',
        document.placeAt(offsetOf(node)),
        `no anchor &${node.source} comes before this alias. Add one.`,
      )
    );
  };

  for (const stack: unknown[] = [parsed.contents]; stack.length > 0;) {
    if (stack.at(-1) === CLOSE) {
      stack.pop();
      document.end();
      continue;
    }
    const offset = offsetOf(stack.at(-1));
    const node = resolve(stack.pop());
    if (isMap(node) || isSeq(node)) {
      document.begin(isMap(node) ? MAP : LIST, offset);
      stack.push(CLOSE);
      const children = isSeq(node)
        ? node.items
        : mergedPairs(node, resolve, document).flatMap(({ key, value }) => [scalarKey(key, document), value]);
      for (const child of children.toReversed()) stack.push(child);
    } else if (isScalar(node) && (node.type !== 'PLAIN' || node.value !== '')) {
      document.add(TEXT, reading.pool.add(String(node.value)), offset);
    } else {
      document.add(NULL, EMPTY, offset);
    }
  }
  return document;
}

/** A last `---` with nothing after it begins a second document, which says nothing. */
function withoutEmptyDocument(text: string): string {
  const at = text.lastIndexOf('\n---');
  const isEmpty =
    at > 0 &&
    text
      .slice(at + 4)
      .split('\n')
      .every((line) => /^\s*(#|$)/.test(line));
  return isEmpty ? text.slice(0, at + 1) : text;
}

const offsetOf = (node: unknown) => (node as Node | null)?.range?.[0] ?? 0;

/** A map's pairs, and after them those of the maps under its `<<` keys that it does not have itself. */
function mergedPairs(map: YAMLMap, resolve: (node: unknown) => unknown, document: Document): Pair[] {
  const isMerge = ({ key }: Pair) => isScalar(key) && key.type === 'PLAIN' && key.value === '<<';
  if (!map.items.some(isMerge)) return map.items;
  const pairs: Pair[] = [];
  const taken = new Set<string>();
  for (const stack: unknown[] = [map]; stack.length > 0;) {
    const source = resolve(stack.pop());
    if (isSeq(source)) stack.push(...source.items.toReversed());
    else if (!isMap(source))
      document.reading.fail(
        'syntax',
        document.placeAt(offsetOf(source)),
        '`<<` merges only maps. Give an alias of one.',
      );
    else {
      for (const pair of source.items)
        if (!isMerge(pair) && (source === map || !taken.has(String(pair.key)))) pairs.push(pair);
      for (const { key } of source.items) taken.add(String(key));
      stack.push(
        ...source.items
          .filter(isMerge)
          .map(({ value }) => value)
          .reverse(),
      );
    }
  }
  return pairs;
}

function scalarKey(key: unknown, document: Document): unknown {
  if (isScalar(key)) return key;
  return document.reading.fail(
    'syntax',
    document.placeAt(offsetOf(key)),
    'a key must be plain text. Put it in quotes.',
  );
}
