import type { Source } from '@rsm/io';
import { type Document, LIST, MAP, NULL, Reading } from '@rsm/io/internal-values';
import { quote, requireChoice, toDo } from '@rsm/matching/internal';
import { faultInField, FIELD_NAMES, FIELDS, requireRound } from './fields.js';
import { EFFORT_STEP, type Round } from './round.js';
import { innerShape, type Shape } from './shape.js';

const FORMAT = 'rsm-round';
const VERSIONS = [1, 2];
const VERSION = 2;

/** A round's file names its format within this many bytes. */
const HEAD = 1 << 18;

/** The JSON Schema of a round's file. */
export const roundSchema = () => ({
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: 'A round of rsm',
  description: 'Paths are relative to this file.',
  type: 'object',
  required: ['format', 'version', 'market'],
  additionalProperties: false,
  properties: {
    $schema: { type: 'string' },
    format: { const: FORMAT },
    version: { enum: VERSIONS },
    ...FIELDS,
  },
});

/** Whether a file says that it is a round. */
export function isRound({ bytes }: Source): boolean {
  // Without its zero bytes, UTF-16 spells the words as UTF-8 does.
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD)).replaceAll('\0', '');
  return /(^|[\s{,\ufffd])["']?format["']?\s*:\s*["']?rsm-round\b/.test(head);
}

/**
 * Reads a saved round, in YAML or JSON. Its paths come back as written, which is relative to that file.
 * @throws {@link @rsm/stable!RsmError | RsmError} with the place of an unknown field or a wrong value;
 * `RSM_UNSUPPORTED` for a later version.
 * @example
 * ```js
 * import { readRound, writeRound } from '@rsm/round';
 *
 * const bytes = await writeRound({ market: ['market.json'], seed: 7 });
 * (await readRound({ name: 'round.yaml', bytes })).seed; // => 7
 * ```
 */
export async function readRound(source: Source): Promise<Round> {
  const { documentOf, open } = await import('@rsm/io/internal');
  const reading: Reading = new Reading();
  const document = await documentOf(open(source, reading), reading);
  const nodes = document?.kind(0) === MAP ? document.fields(0) : new Map<string, number>();
  const textOf = (name: string) => (nodes.has(name) ? document!.text(nodes.get(name)!) : undefined);
  if (!document || textOf('format') !== FORMAT) {
    reading.fail(
      'not-a-round',
      source.name,
      `a round is YAML or JSON with the field "format": "${FORMAT}".`,
      { remedies: [toDo('Write one', { needs: { save: 'FILE' } })] },
    );
  }
  const version = textOf('version');
  if (!VERSIONS.includes(Number(version))) {
    const isLater = Number(version) > VERSION;
    reading.fail(
      'round-version',
      document.place(nodes.get('version') ?? 0),
      `the version is ${version === undefined ? 'missing' : quote(version)}, and this rsm reads versions up to ${VERSION}. ${isLater ? 'Update rsm.' : `Write "version": ${VERSION}.`}`,
      { code: isLater ? 'RSM_UNSUPPORTED' : undefined },
    );
  }
  const fields: [string, unknown][] = [];
  for (const [name, node] of nodes) {
    if (['$schema', 'format', 'version'].includes(name)) continue;
    const value = valueAt(document, node, FIELDS[name as keyof Round] ?? {});
    const fault = faultInField(name, value);
    if (fault) document.problem('bad-field', node - 1, fault);
    else fields.push([name, value]);
  }
  reading.throwProblems();
  const round = Object.fromEntries(fields) as unknown as Round;
  requireRound(round, source.name);
  return Number(version) === 1 ? fromVersion1(round) : round;
}

/** Version 2 changed two things in the searches. A round that they could reach says that it keeps the old ones. */
function fromVersion1(round: Round): Round {
  const { market, supervisors, roommates, effort = 1 } = round;
  const mayBeAnyKind = market.length === 1 && !/\.[ct]sv$/i.test(market[0]);
  const isReached = mayBeAnyKind || supervisors !== undefined || roommates || effort > EFFORT_STEP;
  return isReached ? { ...round, searchVersion: 1 } : round;
}

/** YAML leaves every value as text, so the shape says what it is. The document limits the depth. */
function valueAt(document: Document, node: number, shape: Shape): unknown {
  const kind = document.kind(node);
  const items = shape.items ?? shape.anyOf?.find((one) => one.items)?.items ?? {};
  if (kind === NULL) return null;
  if (kind === LIST) return document.items(node).map((item) => valueAt(document, item, items));
  if (kind === MAP) {
    const entries = [...document.fields(node)];
    return Object.fromEntries(
      entries.map(([key, item]) => [key, valueAt(document, item, innerShape(shape, key) ?? {})]),
    );
  }
  const text = document.text(node);
  if (shape.type === 'boolean' && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  const isNumber =
    (shape.type === 'number' || shape.type === 'integer') && /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(text);
  return isNumber && !Number.isNaN(Number(text)) ? Number(text) : text;
}

/**
 * A round as a file that {@link readRound} reads back. Given the `earlier` YAML that it replaces, it keeps
 * the comments in that.
 * @example
 * ```js
 * import { writeRound } from '@rsm/round';
 *
 * new TextDecoder().decode(await writeRound({ market: ['students.csv', 'labs.csv'] })).includes('rsm-round'); // => true
 * ```
 */
export function writeRound(
  round: Round,
  format: 'yaml' | 'json' = 'yaml',
  earlier?: Uint8Array,
): Promise<Uint8Array> {
  requireRound(round);
  const fields = Object.fromEntries(FIELD_NAMES.map((name) => [name, round[name]]));
  requireChoice('The format', format, ['yaml', 'json']);
  const text = earlier && new TextDecoder().decode(earlier);
  return import('@rsm/io/internal').then(({ writeFields }) =>
    writeFields({ format: FORMAT, version: VERSION, ...fields }, format, text),
  );
}
