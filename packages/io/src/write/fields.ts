import { encode } from './sheets.js';

/** An object as JSON, or as YAML. Given an `earlier` version of the YAML, it keeps that one's comments. */
export async function writeFields(
  fields: Record<string, unknown>,
  format: 'json' | 'yaml',
  earlier = '',
): Promise<Uint8Array> {
  if (format === 'json') return encode(`${JSON.stringify(fields, null, 2)}\n`);
  const { Document, isMap, parseDocument } = await import('yaml');
  const parsed = parseDocument(earlier);
  const document = parsed.errors.length === 0 && isMap(parsed.contents) ? parsed : new Document({});
  const before: Record<string, unknown> = document.toJS();
  for (const name of Object.keys(before)) if (fields[name] === undefined) document.delete(name);
  for (const [name, value] of Object.entries(fields)) {
    if (value === undefined || JSON.stringify(value) === JSON.stringify(before[name])) continue;
    document.set(name, typeof value === 'object' ? document.createNode(value) : value);
  }
  return encode(document.toString({ lineWidth: 0 }));
}
