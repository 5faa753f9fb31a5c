import { quote } from '@rsm/stable/internal';
import type { SideBuilder } from '../input/side-builder.js';
import type { Names } from '../input/names.js';
import { parseNumber } from '../words/spelling.js';
import { AmbiguousLayout, type ReadOptions, SCALE_DOUBT } from '../input/options.js';
import { type Scale, writeList } from '../input/valued-list.js';
import { type Document, LIST, MAP, NULL, TEXT } from './document.js';

/** Where an agent's list is: an array, or a map of name → number, which a key may have said to be ranks or scores. */
export interface ListNode {
  readonly node: number;
  readonly scale?: Scale;
}

/** YAML's failsafe schema leaves its nulls as text. */
export function isNothing(document: Document, node: number): boolean {
  return (
    document.kind(node) === NULL || (document.kind(node) === TEXT && /^(~|null)$/.test(document.text(node)))
  );
}

/** Reads a list for each agent. One without a node has an empty list. */
export function readLists(
  document: Document,
  builder: SideBuilder,
  lists: readonly (ListNode | undefined)[],
  others: Names,
  side: 'left' | 'right',
  options: ReadOptions,
): void {
  const choose = (node: number, tied: boolean) => {
    if (document.expect(node, TEXT, 'a name')) builder.choose(others, document.id(node), node, tied);
  };
  const coupled = builder.listsOfCouples();
  for (let agent = 0; agent < builder.ids.length; agent++) {
    const { node: list = -1, scale } = lists[agent] ?? {};
    if (coupled.has(agent) && list >= 0 && document.after(list) > list + 1)
      document.problem(
        'bad-party',
        list,
        `${quote(builder.nameOf(agent))} is in a couple, which has one list of pairs. Empty this one.`,
      );
    for (const other of coupled.get(agent) ?? []) builder.append(others, other, builder.marks[agent], false);
    if (list >= 0 && document.kind(list) === MAP) {
      readValues(
        document,
        list,
        builder,
        others,
        scale ?? givenScale(document, list, side, options),
        options,
      );
      continue;
    }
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

function givenScale(document: Document, map: number, side: 'left' | 'right', options: ReadOptions): Scale {
  const given = [options[`${side}Layout`], options.layout].find(
    (layout) => layout === 'scores' || layout === 'ranks',
  );
  if (given || options.cutoff !== undefined || document.keys(map).length === 0) return given ?? 'scores';
  document.reading.throwProblems();
  throw new AmbiguousLayout(SCALE_DOUBT, side, ['scores', 'ranks'], document.place(map));
}

function readValues(
  document: Document,
  map: number,
  builder: SideBuilder,
  others: Names,
  scale: Scale,
  options: ReadOptions,
): void {
  const choices = document.keys(map).flatMap((key) => {
    const [other, value] = [others.find(document.id(key)), parseNumber(document.text(key + 1))];
    if (other < 0) others.reportUnknown(document.id(key), document.place(key));
    if (Number.isNaN(value) && !isNothing(document, key + 1))
      document.problem('bad-number', key + 1, `found ${quote(document.text(key + 1))}: expected a number.`);
    return other < 0
      ? []
      : {
          other,
          value: options.scoreDigits ? Number(value.toPrecision(options.scoreDigits)) : value,
          mark: key,
        };
  });
  document.reading.hasScores ||= scale === 'scores';
  writeList(builder, others, choices, scale, options);
}

/** One value, or a list of them. */
export function valuesAt(document: Document, at: number): string[] {
  return (document.kind(at) === LIST ? document.items(at) : [at])
    .filter((node) => !isNothing(document, node) && document.expect(node, TEXT, 'a value'))
    .map((node) => document.text(node));
}
