import { LAYOUTS, nearest } from '@rsm/io/internal-values';
import {
  ERROR_KINDS,
  type Message,
  PREFERENCES,
  type Remedy,
  RsmError,
  SIDES,
  TIE_RULES,
} from '@rsm/matching';
import { INDEPENDENT_KINDS, messageOf, quote, toDo, type Where } from '@rsm/matching/internal';
import type { Round } from './round.js';
import { faultIn, type Shape } from './shape.js';

const TEXT: Shape = { type: 'string' };
const TEXTS: Shape = { type: 'array', items: TEXT };
const PAIRS: Shape = { anyOf: [TEXT, { type: 'array', items: { ...TEXTS, minItems: 2, maxItems: 2 } }] };

const CHECKSUMS: Shape = { type: 'object', additionalProperties: TEXT };

/** The fields that a late change can have. */
const CHANGEABLE = {
  without: { ...TEXTS, description: 'Agents who have withdrawn' },
  forbid: { ...PAIRS, description: 'Pairs that are unacceptable: a file, or the pairs' },
  pin: { ...PAIRS, description: 'Pairs that are in the result: a file, or the pairs' },
  newCapacities: {
    type: 'object',
    additionalProperties: { type: 'integer', minimum: 0 },
    description: 'Capacities in place of those in the files',
  },
  newLists: {
    type: 'object',
    additionalProperties: { type: 'array', items: { anyOf: [TEXT, TEXTS] } },
    description: 'Lists in place of those in the files',
  },
  add: { ...TEXTS, description: 'Files of late rows, laid out as the left table' },
} satisfies Record<string, Shape>;

const LATE: Shape = { enum: ['rematch', 'improve', 'freeze'] };

const RESULT: Shape = {
  type: 'object',
  required: ['late'],
  properties: {
    late: LATE,
    lost: PAIRS.anyOf![1],
    gained: PAIRS.anyOf![1],
    closed: TEXTS,
    renamed: { type: 'array', items: { ...TEXTS, minItems: 3, maxItems: 3 } },
    proven: { type: 'boolean' },
  },
};

const CHANGE: Shape = {
  type: 'object',
  properties: {
    date: TEXT,
    ...CHANGEABLE,
    edited: TEXT,
    options: TEXTS,
    checksums: CHECKSUMS,
    settings: CHECKSUMS,
    result: RESULT,
  },
};

const EDITION: Shape = {
  type: 'object',
  required: ['date', 'matching', 'unplaced'],
  properties: {
    date: TEXT,
    matching: PAIRS.anyOf![1],
    unplaced: TEXTS,
    places: TEXTS,
    closed: TEXTS,
    complainers: { type: 'integer', minimum: 0 },
    proven: { type: 'boolean' },
    checksums: CHECKSUMS,
    settings: CHECKSUMS,
    changes: { type: 'array', items: CHANGE },
  },
};

const PLACE: Shape = {
  type: 'object',
  properties: {
    file: TEXT,
    sheet: TEXT,
    row: { type: 'integer' },
    line: { type: 'integer' },
    column: { anyOf: [TEXT, { type: 'integer' }] },
    field: TEXT,
  },
};

const QUESTION: Shape = {
  type: 'object',
  required: ['kind'],
  properties: { kind: TEXT, place: PLACE, values: TEXTS },
};

/** Every field of a round, in the order that a file has them. Reading, checking and the schema follow this. */
export const FIELDS: Readonly<Record<keyof Round, Shape>> = {
  market: {
    ...TEXTS,
    minItems: 1,
    description:
      'One file, or two tables with the left first. A file for each agent may stand in place of either',
  },
  leftFiles: {
    type: 'integer',
    minimum: 1,
    description: "How many of those files each hold one left agent's list",
  },
  capacities: { ...TEXT, description: 'A table of name and capacity for the right side' },
  leftCapacities: { ...TEXT, description: 'A table of name and capacity for the left side' },
  supervisors: { ...TEXT, description: 'A table of the supervisors' },
  join: { ...TEXTS, description: 'Tables with more columns for the left agents, or after right: the others' },
  roommates: { type: 'boolean', description: 'The table holds one group, whose members rank each other' },
  seats: { type: 'integer', minimum: 0, description: 'The capacity of a right agent that has none' },
  leftSeats: { type: 'integer', minimum: 0, description: 'The capacity of a left agent that has none' },
  layout: { enum: LAYOUTS, description: 'The layout of both tables' },
  leftLayout: { enum: LAYOUTS, description: 'The layout of the left table' },
  rightLayout: { enum: LAYOUTS, description: 'The layout of the right table' },
  cutoff: { type: 'number', description: 'Scores of this or less are unacceptable' },
  unranked: { enum: ['unacceptable', 'last'], description: 'What a right agent makes of those it left out' },
  scoreDigits: {
    type: 'integer',
    minimum: 1,
    description: 'Scores are rounded to this many significant digits',
  },
  column: { ...TEXTS, description: "Each column's role, as HEADING=ROLE" },
  blank: { ...TEXTS, description: 'Cells that mean "no answer"' },
  nameColumn: { ...TEXTS, description: 'Headings of the columns of names' },
  skipColumn: { ...TEXTS, description: 'Columns to pass over, by how their headings begin' },
  keepLast: { type: 'boolean', description: 'Where an agent has several rows, keep the last' },
  repeats: {
    enum: ['last', 'add'],
    description: 'For several rows of one agent: keep the last, or add up their seats',
  },
  same: { ...TEXTS, description: 'Two spellings of one name, as TYPED=NAME' },
  header: { ...TEXTS, description: "The header's row, or 0 for none, perhaps after left: or right:" },
  encoding: { ...TEXT, description: 'The encoding of the files that are not UTF-8' },
  sides: { ...TEXTS, minItems: 1, maxItems: 2, description: 'What to call the two sides' },
  sheet: { ...TEXTS, description: "A workbook's left and right sheets" },
  glasgow: { enum: ['capacities', 'one-to-one'], description: 'Whether Glasgow text holds capacities' },
  settled: {
    type: 'array',
    items: QUESTION,
    description: 'Questions about the files that are left as they are',
  },
  limit: {
    ...TEXTS,
    description: 'Each limit, as [AGENT: ]COLUMN[=VALUE] at most N, or at least or exactly',
  },
  limits: { ...TEXT, description: 'A table of limits, agent by agent' },
  minimums: { enum: ['close', 'choose', 'meet'], description: 'What is done about minimums' },
  everyMinimum: { type: 'boolean', description: 'The minimums of left agents and supervisors are honoured' },
  allow: { ...TEXTS, description: 'Formulas that must hold for a pair to be acceptable' },
  priority: { ...TEXTS, description: 'Formulas that order whomever a right agent tied or left out' },
  preference: { ...TEXTS, description: "Formulas that order a left agent's ties, or make its list" },
  score: { ...TEXT, description: "A formula for a pair's points, for the goal score" },
  sections: {
    enum: ['tied', 'ordered'],
    description: "Whether a place's sections are a tie, or tried in order",
  },
  unlisted: { enum: ['unacceptable', 'last'], description: 'What a left agent makes of those it left out' },
  ties: { enum: [...TIE_RULES, 'keep'], description: 'What is done with ties' },
  goals: {
    type: 'array',
    minItems: 1,
    items: { enum: ['placed', 'ranks', 'robust', 'unmoved', 'stable', 'worst', 'score', 'listed', 'even'] },
    description: 'What to aim for, in order of priority',
  },
  points: {
    type: 'array',
    minItems: 1,
    items: { type: 'number' },
    description: 'For the goal score: the points of each choice',
  },
  stability: {
    enum: ['weak', 'strong', 'super'],
    description: 'With ties kept: how stable the matching must be',
  },
  effort: { type: 'number', minimum: 0, description: "Multiplies a search's budget of steps" },
  prove: { type: 'boolean', description: 'After a search, seek a proof until the time limit' },
  seed: { type: 'integer', description: 'The seed of lotteries and searches' },
  errors: { enum: [...ERROR_KINDS, ...INDEPENDENT_KINDS], description: 'What may be wrong in the lists' },
  maxDistance: { type: 'integer', minimum: 1, description: 'Only moves of at most this many places' },
  side: { enum: SIDES, description: "Errors in this side's lists only" },
  decay: { anyOf: [TEXT, { type: 'number' }], description: 'A move of d places weighs decay^(d-1)' },
  rate: {
    anyOf: [TEXT, { type: 'number' }],
    description: 'Under noise, how often two neighbours are in the wrong order',
  },
  errorsFile: { ...TEXT, description: 'A distribution of errors, in place of a built-in one' },
  prefer: { enum: PREFERENCES, description: 'Which of the robust matchings' },
  ...CHANGEABLE,
  near: { ...PAIRS, description: 'An earlier matching to stay near: a file, or the pairs' },
  late: { ...LATE, description: 'What a change after publication may do to the others' },
  timeLimit: { type: 'number', minimum: 0, description: 'Seconds after which a search stops' },
  searchVersion: {
    type: 'integer',
    minimum: 1,
    description: 'With 1, it searches as a round of version 1 did',
  },
  checksums: {
    type: 'object',
    additionalProperties: TEXT,
    description: "Each file's SHA-256 when it was saved",
  },
  editions: {
    type: 'array',
    minItems: 1,
    items: EDITION,
    description: 'What has been published, and the changes since',
  },
  embedded: { type: 'object', additionalProperties: TEXT, description: 'The files themselves, in base64' },
};

export const FIELD_NAMES = Object.keys(FIELDS) as (keyof Round)[];

/** The fields of a built-in error model, for which `errorsFile` stands in. */
export const MODEL_FIELDS = ['errors', 'maxDistance', 'side', 'decay', 'rate'] as const;

/** The fields that end when ties are no longer kept. */
export const KEEP_FIELDS = ['goals', 'stability'] as const;

/** What is wrong with one field, if anything is. */
export function faultInField(name: string, value: unknown): string | undefined {
  if (Object.hasOwn(FIELDS, name)) return faultIn(name, value, FIELDS[name as keyof Round]);
  const near =
    FIELD_NAMES[
      nearest(
        name.toLowerCase(),
        FIELD_NAMES.map((field) => field.toLowerCase()),
      )
    ];
  const remedy = near
    ? `Did you mean ${quote(near)}?`
    : `Remove it, or use one of ${FIELD_NAMES.join(', ')}.`;
  return `${quote(name)} is not a field of a round. ${remedy}`;
}

/** Throws unless a round is well formed. */
export function requireRound(round: Round, where: Where = { field: 'The round' }): void {
  const faults: Message[] = [];
  const add = (text: string | undefined, remedies: Remedy[] = []) =>
    text && faults.push(messageOf('bad-field', where, text, { remedies }));
  for (const [name, value] of Object.entries(round ?? {}))
    if (value !== undefined) add(faultInField(name, value));
  if (round?.market === undefined) add(`"market" is missing. Give the paths of the market's files.`);
  const rival = round?.errorsFile !== undefined && MODEL_FIELDS.find((name) => round[name] !== undefined);
  if (rival) add(`"errorsFile" cannot be used with "${rival}". Remove one.`);
  if (round?.stability !== undefined && round.ties !== 'keep')
    add('"stability" has a meaning only while ties are kept.', [
      toDo('Keep the ties', { change: { ties: 'keep' } }),
      toDo('Draw a lottery', { change: { stability: null } }),
    ]);
  if (round?.errors === 'ties' && round.ties !== 'keep')
    add('ties can hide an order only while they are kept.', [
      toDo('Keep the ties', { change: { ties: 'keep' } }),
      toDo('Choose the usual errors', { change: { errors: 'swaps' } }),
    ]);
  if (faults.length > 0) throw new RsmError(faults);
}
