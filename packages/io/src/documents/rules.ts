import { type SideName, SIDES } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import type { Formulas, StatedLimit } from '../input/market-data.js';
import type { SideBuilder } from '../input/side-builder.js';
import { type Document, LIST, MAP, TEXT } from './document.js';
import { isNothing, valuesAt } from './lists.js';
import { readSections } from './sections.js';

/** The fields of a side that hold its rules. */
export const RULE_FIELDS = ['attributes', 'teams', 'couples', 'friends', 'apart', 'sections', 'sectionOrder'];

/** A side's rules. A couple's members need no other mention, nor does a place that has sections. */
export class SideRules {
  constructor(
    private readonly document: Document,
    private readonly fields: ReadonlyMap<string, number> | undefined,
    private readonly builder: SideBuilder,
  ) {
    for (const [, couple] of this.entries('couples'))
      for (const node of this.items(this.fieldsOf(couple).get('members'), couple))
        if (builder.find(document.id(node)) < 0 && document.expect(node, TEXT, 'a name'))
          builder.declare(document.id(node), node);
    for (const [, list] of this.entries('sections'))
      if (builder.find(document.id(list - 1)) < 0) builder.declare(document.id(list - 1), list - 1);
  }

  read(others: SideBuilder, side: SideName): void {
    const { document, builder } = this;
    for (const [heading, map] of this.entries('attributes')) {
      const values = builder.ids.map((): string[] => []);
      for (const key of document.expect(map, MAP, 'a map of name → values') ? document.keys(map) : []) {
        values[this.agentAt(key, builder)] = valuesAt(document, key + 1);
      }
      builder.attributes.push({ heading, values });
    }
    for (const rule of ['friends', 'apart'] as const)
      for (const [, list] of this.entries(rule))
        for (const node of document.kind(list) === LIST ? document.items(list) : [list]) {
          const [agent, other] = [this.agentAt(list - 1, builder), this.agentAt(node, builder)];
          if (agent >= 0 && other >= 0) builder.addNamed(rule, agent, other);
        }
    readSections(document, this.entries('sections'), this.fields?.get('sectionOrder'), builder);
    if (side === 'left' && builder.sections)
      document.reading.problem(
        'bad-rule',
        builder.place,
        'only the right side can have sections. Remove them, or exchange the sides.',
      );
    for (const [name, list] of this.entries('teams'))
      builder.teams.push({
        name,
        members: this.items(list, list).map((node) => this.agentAt(node, builder)),
      });
    for (const [name, couple] of this.entries('couples')) {
      const fields = this.fieldsOf(couple);
      const two = (list: number | undefined, read: (node: number) => number) => {
        const nodes = this.items(list, couple);
        if (nodes.length !== 2)
          document.problem(
            'bad-party',
            list ?? couple,
            `the couple ${quote(name)} needs two here, and has ${nodes.length}.`,
          );
        return nodes.map(read) as [number, number];
      };
      const placeAt = (node: number) => (isNothing(document, node) ? -1 : this.agentAt(node, others));
      const members = two(fields.get('members'), (node) => this.agentAt(node, builder));
      builder.couples.push({
        name,
        members,
        choices: this.items(fields.get('preferences'), couple).map((pair) => two(pair, placeAt)),
      });
    }
    if (
      side === 'right' &&
      builder.teams.length + builder.couples.length + builder.named.friends.size + builder.named.apart.size >
        0
    )
      document.reading.problem(
        'bad-party',
        builder.place,
        'only the left side can have teams, couples, friends and people to keep apart. Remove them, or exchange the sides.',
      );
    if (builder.couples.length > 0) document.reading.throwProblems();
  }

  private entries(field: string): [string, number][] {
    const map = this.fields?.get(field);
    return map !== undefined && this.document.expect(map, MAP, 'a map in curly brackets')
      ? [...this.document.fields(map)]
      : [];
  }

  private fieldsOf(couple: number): Map<string, number> {
    const isMap = this.document.expect(couple, MAP, 'a map of "members" and "preferences"');
    return isMap ? this.document.fields(couple, ['members', 'preferences']) : new Map();
  }

  private items(list: number | undefined, owner: number): number[] {
    const { document } = this;
    if (list === undefined)
      document.problem('bad-party', owner, 'a couple needs both "members" and "preferences".');
    return list !== undefined && document.expect(list, LIST, 'a list in square brackets')
      ? document.items(list)
      : [];
  }

  private agentAt(node: number, names: SideBuilder): number {
    const { document } = this;
    if (!document.expect(node, TEXT, 'a name')) return -1;
    if (names.find(document.id(node)) < 0) names.reportUnknown(document.id(node), document.place(node));
    return names.find(document.id(node));
  }
}

export function limitsIn(document: Document, list: number): StatedLimit[] {
  return document.items(list).flatMap((node) => {
    if (!document.expect(node, MAP, 'a limit in curly brackets')) return [];
    const fields = document.fields(node, ['side', 'agent', 'column', 'value', 'least', 'most']);
    const textOf = (field: string) =>
      fields.has(field) && document.expect(fields.get(field)!, TEXT, 'a name or a number')
        ? document.text(fields.get(field)!)
        : undefined;
    const [side, agent, column = '', value] = ['side', 'agent', 'column', 'value'].map(textOf) as [
      SideName?,
      string?,
      string?,
      string?,
    ];
    const counts = ['least', 'most'].map(textOf);
    if (
      !counts.some(Boolean) ||
      !counts.every((count = '0') => /^\d{1,9}$/.test(count)) ||
      !SIDES.includes(side ?? 'left')
    )
      document.problem(
        'bad-limit',
        node,
        'a limit needs "least" or "most", as a whole number. Its "side", if it has one, is left or right.',
      );
    const [least, most] = counts.map((count) => (count === undefined ? undefined : Number(count)));
    return { side, agent, column, value, least, most, place: document.place(node) };
  });
}

export function formulasIn(document: Document, map: number): Formulas {
  const fields = document.fields(map, ['allow', 'priority', 'preference', 'score']);
  const [allow, priority, preference] = ['allow', 'priority', 'preference'].map((field) =>
    fields.has(field) ? valuesAt(document, fields.get(field)!) : undefined,
  );
  const score = fields.get('score');
  const hasScore = score !== undefined && document.expect(score, TEXT, 'a formula');
  return { allow, priority, preference, score: hasScore ? document.text(score) : undefined };
}
