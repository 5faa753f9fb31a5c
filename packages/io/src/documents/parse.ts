import type { Reading } from '../input/reading.js';
import type { Opened } from '../input/source.js';
import type { Document } from './document.js';
import { parseJson } from './json.js';

/** The file as a document, or undefined if it is neither JSON nor YAML. */
export async function documentOf(file: Opened, reading: Reading): Promise<Document | undefined> {
  if (file.format === 'json') return parseJson(file.name, file.text, reading);
  if (file.format === 'yaml') return (await import('./yaml.js')).parseYaml(file.name, file.text, reading);
  return undefined;
}
