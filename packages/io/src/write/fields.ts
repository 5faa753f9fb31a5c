import { encode } from './sheets.js';

/** An object as JSON, or as YAML. Given an `earlier` version of the YAML, it keeps that one's comments. */
export async function writeFields(
  fields: Record<string, unknown>,
  format: 'json' | 'yaml',
  earlier = '',
): Promise<Uint8Array> {
  if (format === 'json') return encode(`${JSON.stringify(fields, null, 2)}\n`);
  const yaml = await import('yaml');
  const parsed = yaml.parseDocument(earlier);
  const document = parsed.errors.length === 0 && yaml.isMap(parsed.contents) ? parsed : new yaml.Document({});

  /** The node for a value. Whatever `old` has of it stays as it was written, comments and all. A round is only a few levels deep. */
  const updated = (old: unknown, value: unknown): unknown => {
    if (isSame(old, value)) return old;
    if (yaml.isMap(old) && isRecord(value)) {
      const pairs = new Map(old.items.map((pair) => [String(pair.key), pair]));
      const given = Object.entries(value).filter(([, item]) => item !== undefined);
      old.items = old.items.filter(
        ({ key }) => Object.hasOwn(value, String(key)) && value[String(key)] !== undefined,
      );
      for (const [key, item] of given) {
        const pair = pairs.get(key);
        if (pair) pair.value = updated(pair.value, item);
        else old.items.push(document.createPair(key, item));
      }
      return old;
    }
    if (yaml.isSeq(old) && Array.isArray(value)) {
      const unused = new Map<string, unknown[]>();
      for (const item of old.items) unused.set(textOf(item), [...(unused.get(textOf(item)) ?? []), item]);
      old.items = value.map((item) => unused.get(textOf(item))?.shift() ?? document.createNode(item));
      return old;
    }
    const { comment, commentBefore } = yaml.isNode(old) ? old : ({} as Record<string, undefined>);
    return Object.assign(document.createNode(value), { comment, commentBefore });
  };
  updated(document.contents, fields);
  // Unquoted, a name that is << would be read as YAML's key for merging maps. One that was read has a range, and is that key.
  yaml.visit(document, {
    Scalar: (_, node) => void (node.value === '<<' && !node.range && (node.type = 'QUOTE_DOUBLE')),
  });
  return encode(document.toString({ lineWidth: 0 }));
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A node or a value as text, in which the name 12 equals the name "12". */
const textOf = (value: unknown) =>
  JSON.stringify(value, (_, part) => (typeof part === 'number' ? String(part) : part));

const isSame = (node: unknown, value: unknown) => textOf(node) === textOf(value);
