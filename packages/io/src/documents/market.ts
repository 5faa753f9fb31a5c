import { placeWords, quote, toDo } from '@rsm/stable/internal';
import { SideBuilder, type Sides } from '../input/side-builder.js';
import {
  isRemarks,
  mentionsCapacity,
  mentionsScores,
  leftness,
  sideNameFrom,
  wordsOf,
} from '../words/vocabulary.js';
import { keepsScoresOf, type ReadOptions } from '../input/options.js';
import { type Document, LIST, MAP, NULL, TEXT } from './document.js';
import { isNothing, type ListNode, readLists } from './lists.js';
import { formulasIn, limitsIn, RULE_FIELDS, SideRules } from './rules.js';

/** A top-level map that holds one side. */
interface Part {
  readonly key: string;
  readonly builder: SideBuilder;
  /** Agent → its list, if it has one. */
  readonly lists: (ListNode | undefined)[];
  /** For supervisors: agent → the node of its projects. */
  readonly projects: Map<number, number>;
  readonly rules: SideRules;
}

/** What an agent's own map may hold: its list, under one of the first four, and its limits. */
const AGENT_FIELDS = ['preferences', 'prefs', 'ranks', 'scores', 'capacity', 'minimum'];

/** Reads our own form, or two maps of name → list under any keys, with capacities beside or inside them. */
export function readMarketDocument(document: Document, format: string, options: ReadOptions): Sides {
  const { reading, name } = document;
  const shape = 'two maps of name → list, such as "left": { "preferences": { … } } and the same for "right"';
  if (document.kind(0) !== MAP) reading.fail('not-a-market', document.place(0), `a market needs ${shape}.`);
  const parts: Part[] = [];
  const capacityMaps: [string, number][] = [];
  let limits: Sides['limits'];
  let formulas: Sides['formulas'];
  const fields = document.fields(0);
  const hasFormulas = options.formulaNeeds !== undefined || fields.has('formulas');
  for (const [key, node] of fields) {
    if (key === 'formulas' && document.kind(node) === MAP) {
      formulas = formulasIn(document, node);
      continue;
    }
    if (key === 'limits' && document.kind(node) === LIST && document.kind(node + 1) === MAP)
      limits = limitsIn(document, node);
    if (isRemarks(key) || document.kind(node) !== MAP) {
      if (mentionsCapacity(key)) document.expect(node, MAP, 'a map of name → capacity');
      continue;
    }
    const values = document.keys(node).map((agent) => agent + 1);
    const isNumber = (value: number) => document.kind(value) < NULL && /^[\d.-]/.test(document.text(value));
    const isCapacities = mentionsCapacity(key)
      ? values.every((value) => document.kind(value) < LIST)
      : values.length > 0 && values.every(isNumber);
    if (isCapacities) capacityMaps.push([key, node]);
    else parts.push(declarePart(document, key, node, hasFormulas));
  }
  if (parts.length === 1 && (options.roommates || parts[0].key === 'roommates')) {
    const [{ builder: group, lists, rules }] = parts;
    rules.read(group, 'left');
    group.isGroup = true;
    for (const [, node] of capacityMaps) readCapacityMap(document, node, group);
    readLists(document, group, lists, group, 'left', options);
    reading.notes.push(`${name}: ${format}, one group.`);
    return { left: group, right: group, limits, formulas };
  }
  const staff = parts.length === 3 ? parts.find(({ key }) => key === 'supervisors') : undefined;
  if (staff) parts.splice(parts.indexOf(staff), 1);
  if (parts.length !== 2) {
    const found = parts.map(({ key }) => quote(key)).join(', ') || 'none';
    reading.fail('not-a-market', name, `a market needs exactly ${shape}. Found: ${found}.`);
  }

  // Which side is left depends on who has capacities, and the owner of a map of them on the names in it.
  parts.sort((a, b) => leftnessOf(b.key) - leftnessOf(a.key));
  for (const [key, node] of capacityMaps) {
    const owner = ownerOf(document, key, node, parts);
    if (!mentionsCapacity(key)) {
      reading.warn(
        'assumed-capacities',
        document.place(node - 1),
        ` ${quote(key)} was taken for the capacities of ${owner.home}. If it is something else, remove it.`,
      );
    }
    readCapacityMap(document, node, owner);
  }
  if (
    leftnessOf(parts[0].key) === leftnessOf(parts[1].key) &&
    parts[0].builder.hasCapacities &&
    !parts[1].builder.hasCapacities
  ) {
    parts.reverse();
  }
  const [left, right] = parts;
  const namesScores = (side: string) =>
    Object.values(formulas ?? {})
      .join()
      .includes(`${side}.score`);
  left.builder.keepsScores = keepsScoresOf('left', options) || namesScores('left');
  right.builder.keepsScores = keepsScoresOf('right', options) || namesScores('right');
  for (const list of staff?.projects.values() ?? []) {
    // A project that has no capacity of its own needs no other mention.
    for (const node of document.kind(list) === LIST ? document.items(list) : [])
      if (document.kind(node) < NULL && right.builder.find(document.id(node)) < 0)
        right.builder.declare(document.id(node), node);
  }
  const isEmpty = (list: ListNode | undefined) =>
    !list ||
    document.kind(list.node) === NULL ||
    (document.kind(list.node) === LIST && document.items(list.node).length === 0);
  left.builder.hasNoLists = hasFormulas && left.lists.every(isEmpty);
  left.rules.read(right.builder, 'left');
  right.rules.read(left.builder, 'right');
  readLists(document, left.builder, left.lists, right.builder, 'left', options);
  readLists(document, right.builder, right.lists, left.builder, 'right', options);
  if (staff) readSupervisors(document, staff, left.builder, right.builder, options);
  reading.notes.push(
    `${name}: ${format}${left.key === 'left' ? '' : `, with ${quote(left.key)} as the left side`}.`,
  );
  return {
    left: left.builder,
    right: right.builder,
    limits,
    formulas,
    supervisors: staff?.builder,
    acceptsAll: staff?.lists.every((list) => !list),
  };
}

function readSupervisors(
  document: Document,
  { builder, lists, projects }: Part,
  students: SideBuilder,
  right: SideBuilder,
  options: ReadOptions,
): void {
  readLists(document, builder, lists, students, 'right', options);
  for (const [supervisor, list] of projects) {
    for (const node of document.expect(list, LIST, 'a list of projects') ? document.items(list) : []) {
      if (!document.expect(node, TEXT, 'a name')) continue;
      const project = right.find(document.id(node));
      const earlier = right.supervisors.get(project);
      if (earlier)
        document.problem(
          'repeated-value',
          node,
          `${quote(document.text(node))} already has a supervisor at ${placeWords(earlier.place())}. Remove one.`,
        );
      else right.supervisors.set(project, { id: builder.ids[supervisor], place: () => document.place(node) });
    }
  }
}

function leftnessOf(key: string): number {
  return leftness(key) * (key === 'left' || key === 'right' ? 2 : 1);
}

/** The fields that show a side to be in our own form. With formulas, either side may do without lists. */
function ownFormFields(key: string, hasFormulas: boolean): string[] {
  if (hasFormulas && (key === 'left' || key === 'right'))
    return ['preferences', 'capacities', 'sections', 'attributes'];
  return key === 'right' ? ['preferences', 'capacities', 'sections'] : ['preferences'];
}

function declarePart(document: Document, key: string, node: number, hasFormulas: boolean): Part {
  const builder = new SideBuilder(
    document.reading,
    { file: document.name, field: key },
    document.place,
    quote(key),
  );
  const isOwnForm = (field: number) =>
    document.kind(field + 1) === MAP && ownFormFields(key, hasFormulas).includes(document.text(field));
  const own = document.keys(node).some(isOwnForm)
    ? document.fields(node, ['name', 'preferences', 'capacities', 'minimums', ...RULE_FIELDS])
    : undefined;
  const label = own?.get('name');
  builder.name =
    label !== undefined &&
    document.kind(label) !== NULL &&
    document.expect(label, TEXT, 'a name for the side')
      ? document.text(label)
      : sideNameFrom(key);

  const [lists, projects]: [Part['lists'], Part['projects']] = [[], new Map()];
  const keyScale = mentionsScores(key) ? 'scores' : /\branks\b/.test(wordsOf(key)) ? 'ranks' : undefined;
  // A side that ranks nobody may be declared by its capacities or its sections alone, or else by its attributes.
  const agents = own ? (own.get('preferences') ?? own.get('capacities') ?? own.get('sections')) : node;
  if (agents === undefined) declareByAttributes(document, own!.get('attributes')!, builder);
  const isMap = agents !== undefined && document.expect(agents, MAP, 'a map of name → list');
  for (const agentKey of isMap ? document.keys(agents) : []) {
    const agent = builder.declare(
      document.id(agentKey),
      agentKey,
      'A key may come only once: remove or rename one.',
    );
    const value = agentKey + 1;
    lists[agent] = own && !own.has('preferences') ? undefined : { node: value, scale: keyScale };
    if (
      document.kind(value) !== MAP ||
      !document
        .keys(value)
        .some((field) => AGENT_FIELDS.includes(document.text(field)) || document.kind(field + 1) >= LIST)
    )
      continue;
    const fields = document.fields(
      value,
      key === 'supervisors' ? [...AGENT_FIELDS, 'projects'] : AGENT_FIELDS,
      (field) => [toDo('Or say what it holds', { needs: { column: `${field}=ROLE` } })],
    );
    const listKey = AGENT_FIELDS.slice(0, 4).find((field) => fields.has(field));
    const scale = listKey === 'ranks' || listKey === 'scores' ? listKey : keyScale;
    lists[agent] = listKey === undefined ? undefined : { node: fields.get(listKey)!, scale };
    const [capacity, minimum] = [fields.get('capacity'), fields.get('minimum')];
    if (capacity !== undefined)
      builder.setCapacity(agent, document.text(capacity), () => document.place(capacity));
    if (minimum !== undefined)
      builder.setMinimum(agent, document.text(minimum), () => document.place(minimum));
    if (fields.has('projects')) projects.set(agent, fields.get('projects')!);
  }
  const rules = new SideRules(document, own, builder);
  for (const [field, what] of [
    ['capacities', 'capacity'],
    ['minimums', 'minimum'],
  ] as const) {
    const map = own?.get(field);
    if (map !== undefined && !isNothing(document, map)) readCapacityMap(document, map, builder, what);
  }
  return { key, builder, lists, projects, rules };
}

function declareByAttributes(document: Document, attributes: number, builder: SideBuilder): void {
  for (const column of document.fields(attributes).values())
    for (const key of document.kind(column) === MAP ? document.keys(column) : [])
      if (builder.find(document.id(key)) < 0) builder.declare(document.id(key), key);
}

function ownerOf(document: Document, key: string, map: number, parts: Part[]): SideBuilder {
  const stem = wordsOf(key).slice(0, 4);
  const [first, second] = parts.map((part) => {
    const known = document.keys(map).filter((name) => part.builder.find(document.id(name)) >= 0).length;
    const covers = known === part.builder.ids.length;
    return 4 * known + 2 * +wordsOf(part.key).startsWith(stem) + +covers;
  });
  return parts[first > second ? 0 : 1].builder;
}

function readCapacityMap(
  document: Document,
  map: number,
  builder: SideBuilder,
  what: 'capacity' | 'minimum' = 'capacity',
): void {
  if (!document.expect(map, MAP, `a map of name → ${what}`)) return;
  const seen = new Map<number, number>();
  for (const key of document.keys(map)) {
    const agent = builder.find(document.id(key));
    if (agent < 0) builder.reportUnknown(document.id(key), document.place(key));
    else if (seen.has(agent))
      document.problem(
        'repeated-value',
        key,
        `${quote(document.text(key))} already has a ${what} at ${placeWords(document.place(seen.get(agent)!))}. Remove one.`,
      );
    else
      builder[what === 'capacity' ? 'setCapacity' : 'setMinimum'](agent, document.text(key + 1), () =>
        document.place(key + 1),
      );
    seen.set(agent, key);
  }
}
