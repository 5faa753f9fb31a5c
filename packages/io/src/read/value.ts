import type { Message } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { type Document, LIST, MAP } from '../documents/document.js';
import { readMarketDocument } from '../documents/market.js';
import { documentFrom } from '../documents/value.js';
import type { MarketData } from '../input/market-data.js';
import { Reading } from '../input/reading.js';
import { isRemarks } from '../words/vocabulary.js';
import { dataFrom, requireKindAsked } from './data.js';
import { limitsInWords } from './limits.js';
import type { ReadOptions } from '../input/options.js';

/** What messages call the value. */
const NAME = 'market';

/** Reads a market from a plain object in the JSON form. Linear in the object. It needs no reader of files. */
export function readMarketValue(
  value: unknown,
  options: ReadOptions,
): { data: MarketData; messages: Message[] } {
  const reading = new Reading();
  const document = documentFrom(withProjects(value), NAME, reading);
  refuseStrayFields(document);
  const sides = readMarketDocument(document, 'a plain object', options);
  requireKindAsked(sides, NAME, options);
  reading.throwProblems();
  const data = dataFrom(sides, limitsInWords(reading, options.limit), options, false);
  return { data, messages: reading.warnings };
}

/** Supervisors name their projects, so a market with them needs no right side of its own. */
function withProjects(value: unknown): unknown {
  const { left, right, supervisors } = (value ?? {}) as Record<string, unknown>;
  return left && supervisors && right === undefined ? { ...(value as object), right: {} } : value;
}

/** A file may hold other things beside its market. In an object, a stray field is more likely a rule or an option out of place. */
function refuseStrayFields(document: Document): void {
  for (const [key, node] of document.kind(0) === MAP ? document.fields(0) : []) {
    if (key === 'limits') {
      const isListOfMaps =
        document.kind(node) === LIST && document.items(node).every((item) => document.kind(item) === MAP);
      if (!isListOfMaps)
        document.problem(
          'bad-limit',
          node,
          'expected a list such as [{ column: "Degree", most: 2 }]. A limit in words goes in the option "limit".',
        );
    } else if (document.kind(node) !== MAP && key !== '$schema' && !isRemarks(key)) {
      document.problem(
        'unknown-field',
        node,
        `${quote(key)} is no part of a market. If it is an option, give it among the options.`,
      );
    }
  }
  document.reading.throwProblems();
}
