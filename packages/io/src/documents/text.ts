import type { Reading } from '../input/reading.js';
import { placeIn } from '../input/source.js';
import { Document } from './document.js';

const CHARACTERS_PER_NODE = 6;

/** An empty document for a parser to fill from a file's text. */
export function documentFor(reading: Reading, name: string, text: string): Document {
  return new Document(
    reading,
    name,
    (offset) => placeIn(name, text, offset),
    text.length / CHARACTERS_PER_NODE,
  );
}
