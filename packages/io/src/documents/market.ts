import { quote } from '@rsm/stable/internal';
import type { Names } from '../names/names.js';
import { SideBuilder, type Sides } from '../input/side-builder.js';
import { isRemarks, mentionsCapacity, leftness, sideNameFrom, wordsOf } from '../names/vocabulary.js';
import { type Document, LIST, MAP, NULL, TEXT } from './document.js';

/** A top-level map that holds one side. */
interface Part {
  readonly key: string;
  readonly builder: SideBuilder;
  /** Agent → the node of its list, or −1. */
  readonly lists: number[];
}

/** Reads our own form, or two maps of name → list under any keys, with capacities beside or inside them. */
export function readMarketDocument(document: Document, format: string): Sides {
  const { reading, name } = document;
  const shape = 'two maps of name → list, such as "left": { "preferences": { … } } and the same for "right"';
  if (document.kind(0) !== MAP) reading.fail(document.place(0), `a market needs ${shape}.`);
  const parts: Part[] = [];
  const capacityMaps: [string, number][] = [];
  for (const [key, node] of document.fields(0)) {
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
    else parts.push(declarePart(document, key, node));
  }
  if (parts.length !== 2) {
    const found = parts.map(({ key }) => quote(key)).join(', ') || 'none';
    reading.fail(name, `a market needs exactly ${shape}. Found: ${found}.`);
  }

  // Which side is left depends on who has capacities, and the owner of a map of them on the names in it.
  parts.sort((a, b) => leftnessOf(b.key) - leftnessOf(a.key));
  for (const [key, node] of capacityMaps) {
    const owner = ownerOf(document, key, node, parts);
    if (!mentionsCapacity(key)) {
      reading.warnings.push(
        `${document.place(node - 1)}: ${quote(key)} was taken for the capacities of ${owner.home}. If it is something else, remove it.`,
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
  readLists(document, left, right.builder);
  readLists(document, right, left.builder);
  reading.notes.push(
    `${name}: ${format}${left.key === 'left' ? '' : `, with ${quote(left.key)} as the left side`}.`,
  );
  return { left: left.builder, right: right.builder };
}

function leftnessOf(key: string): number {
  return leftness(key) * (key === 'left' || key === 'right' ? 2 : 1);
}

function declarePart(document: Document, key: string, node: number): Part {
  const builder = new SideBuilder(document.reading, quote(key), document.place);
  const holdsLists = (field: number) =>
    document.kind(field + 1) === MAP && document.text(field) === 'preferences';
  const own = document.keys(node).some(holdsLists)
    ? document.fields(node, ['name', 'preferences', 'capacities'])
    : undefined;
  const label = own?.get('name');
  builder.name =
    label !== undefined &&
    document.kind(label) !== NULL &&
    document.expect(label, TEXT, 'a name for the side')
      ? document.text(label)
      : sideNameFrom(key);

  const lists: number[] = [];
  const agents = own?.get('preferences') ?? node;
  for (const agentKey of document.expect(agents, MAP, 'a map of name → list') ? document.keys(agents) : []) {
    const agent = builder.declare(document.id(agentKey), agentKey, {
      remedy: 'A key may come only once: remove or rename one.',
    });
    lists[agent] = agentKey + 1;
    if (document.kind(agentKey + 1) !== MAP) continue;
    const fields = document.fields(agentKey + 1, ['preferences', 'prefs', 'capacity']);
    const capacity = fields.get('capacity');
    lists[agent] = fields.get('preferences') ?? fields.get('prefs') ?? -1;
    if (capacity !== undefined)
      builder.setCapacity(agent, document.text(capacity), () => document.place(capacity));
  }
  const capacities = own?.get('capacities');
  if (capacities !== undefined && !isNothing(document, capacities))
    readCapacityMap(document, capacities, builder);
  return { key, builder, lists };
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

function readCapacityMap(document: Document, map: number, builder: SideBuilder): void {
  if (!document.expect(map, MAP, 'a map of name → capacity')) return;
  const seen = new Map<number, number>();
  for (const key of document.keys(map)) {
    const agent = builder.find(document.id(key));
    if (agent < 0) builder.reportUnknown(document.id(key), document.place(key));
    else if (seen.has(agent))
      document.problem(
        key,
        `${quote(document.text(key))} already has a capacity at ${document.place(seen.get(agent)!)}. Remove one.`,
      );
    else builder.setCapacity(agent, document.text(key + 1), () => document.place(key + 1));
    seen.set(agent, key);
  }
}

/** YAML's failsafe schema leaves its nulls as text. */
export function isNothing(document: Document, node: number): boolean {
  return (
    document.kind(node) === NULL || (document.kind(node) === TEXT && /^(~|null)$/.test(document.text(node)))
  );
}

function readLists(document: Document, { builder, lists }: Part, others: Names): void {
  const choose = (node: number, tied: boolean) => {
    if (document.expect(node, TEXT, 'a name')) builder.choose(others, document.id(node), node, tied);
  };
  for (const list of lists) {
    if (
      list >= 0 &&
      !isNothing(document, list) &&
      document.expect(list, LIST, 'a list of names in square brackets')
    ) {
      for (let node = list + 1, end = document.after(list); node < end; node = document.after(node)) {
        if (document.kind(node) !== LIST) choose(node, false);
        else document.items(node).forEach((item, i) => choose(item, i > 0));
      }
    }
    builder.endList();
  }
}
