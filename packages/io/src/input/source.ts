import type { Place } from '@rsm/stable';
import { errorOf, ifSo, quote } from '@rsm/stable/internal';
import type { Source } from './file.js';
import { LIMITS, pastLimit } from './limits.js';
import type { Reading } from './reading.js';

export type Opened =
  | { readonly format: 'xlsx'; readonly name: string; readonly bytes: Uint8Array }
  | {
      readonly format: 'json' | 'yaml' | 'glasgow' | 'partition' | 'preflib' | 'csv';
      readonly name: string;
      readonly text: string;
    };

/** Decodes a file, and tells its format by its content and then by its name. */
export function open({ name, bytes, encoding }: Source, reading: Reading): Opened {
  if (bytes.length > LIMITS.fileSize)
    throw pastLimit(name, 'the size in bytes', LIMITS.fileSize, 'Split the market.');
  if (startsWith(bytes, 0x50, 0x4b, 0x03, 0x04)) return { format: 'xlsx', name, bytes };
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw errorOf(
      'not-a-table',
      name,
      `this is an old or password-protected workbook. Save it as plain .xlsx or CSV.`,
    );
  }
  const text =
    (encoding === undefined ? undefined : decodeAs(encoding, name, bytes)) ?? decode(name, bytes, reading);
  if (!/\S/.test(text)) throw errorOf('empty-file', name, 'the file is empty. Check that it was saved.');
  if (text.includes('\0'))
    throw errorOf(
      'not-a-table',
      name,
      'this is not a text file or a workbook. Save it as CSV, xlsx or JSON.',
    );
  return { format: formatOf(name, text), name, text };
}

export function isBlank({ bytes }: Source): boolean {
  return bytes.length < 1000 && !/[^\s,;]/.test(new TextDecoder().decode(bytes));
}

/** The place of an offset into a file's text. */
export function placeIn(file: string, text: string, offset: number): Place {
  let [line, lineStart] = [1, 0];
  for (const lineEnd of text.slice(0, offset).matchAll(/\r*\n|\r/g))
    [line, lineStart] = [line + 1, lineEnd.index + lineEnd[0].length];
  return { file, line, column: offset - lineStart + 1 };
}

const startsWith = (bytes: Uint8Array, ...prefix: number[]) => prefix.every((byte, i) => bytes[i] === byte);

/** Undefined for a file that is plainly UTF-8, as one of several may be. */
function decodeAs(encoding: string, name: string, bytes: Uint8Array): string | undefined {
  const attempt = (label: string) => {
    try {
      return new TextDecoder(label, { fatal: true }).decode(bytes, { stream: true });
    } catch (error) {
      if (!(error instanceof RangeError)) return undefined;
      throw errorOf(
        'encoding',
        name,
        `the encoding ${quote(label)} is not known. Give one such as shift_jis, gbk or windows-1251.`,
      );
    }
  };
  const [given, plain] = [attempt(encoding), attempt('utf-8')];
  if (plain !== undefined && plain.length < bytes.length) return undefined;
  if (given === undefined)
    throw errorOf('encoding', name, `the file is not valid ${encoding}. Give another encoding.`);
  return given;
}

function decode(name: string, bytes: Uint8Array, reading: Reading): string {
  const marked = startsWith(bytes, 0xff, 0xfe)
    ? 'utf-16le'
    : startsWith(bytes, 0xfe, 0xff)
      ? 'utf-16be'
      : undefined;
  // Without a mark, UTF-16 shows by the zero byte beside each Latin letter.
  const sample = bytes.subarray(0, 200);
  const zeros = (parity: number) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const encoding =
    marked ??
    (zeros(1) > sample.length / 4 ? 'utf-16le' : zeros(0) > sample.length / 4 ? 'utf-16be' : 'utf-8');
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\ufeff+/, '');
  } catch {
    if (encoding !== 'utf-8' || startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      throw errorOf(
        'encoding',
        name,
        `the file is marked as ${encoding} but holds other bytes. Save it again as UTF-8.`,
      );
    }
  }
  reading.warn('encoding', name, `the file is not UTF-8, so it was read as windows-1252.`, {
    remedies: [ifSo('Names look wrong', { needs: { encoding: 'NAME' } })],
  });
  // Without `stream`, Node 20 decodes this as Latin-1, and gets € and ’ wrong.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

function formatOf(name: string, text: string): Exclude<Opened['format'], 'xlsx'> {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase();
  if (extension === 'json') return 'json';
  if (extension === 'yaml' || extension === 'yml') return 'yaml';
  if (extension === 'csv' || extension === 'tsv') return 'csv';
  if (/^[st]o[ci]$/.test(extension ?? '') || /^# *DATA TYPE: *[st]o[ci]\b/m.test(text.slice(0, 2000)))
    return 'preflib';
  const lines = text
    .trimStart()
    .slice(0, 65536)
    .split(/[\r\n]/)
    .map((line) => line.trim());
  const [first = '', second = ''] = lines.filter((line) => line && !line.startsWith('#'));
  if (/^(\{|\[\s*($|[[\]{]))/.test(first)) return 'json';
  if (/^@Partition/i.test(first)) return 'partition';
  if (/^\d+(\s+\d+){0,2}\s*(#.*)?$/.test(first)) return 'glasgow';
  const looksYaml =
    /^(---|%YAML|- |[^,;\t]+:(\s|$))/.test(first) &&
    (first.startsWith('-') || /^- |:(\s|$)|^---/.test(second));
  return looksYaml ? 'yaml' : 'csv';
}
