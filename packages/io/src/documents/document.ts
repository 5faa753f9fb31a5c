import type { MessageKind, Place, Remedy } from '@rsm/stable';
import { placeWords, quote } from '@rsm/stable/internal';
import { IntList } from '../input/int-list.js';
import { LIMITS, pastLimit, requireRoom } from '../input/limits.js';
import type { Reading } from '../input/reading.js';

export const TEXT = 0;
export const NUMBER = 1;
export const NULL = 2;
export const LIST = 3;
export const MAP = 4;

const KIND_BITS = 3;

/**
 * JSON or YAML as a flat run of nodes, each container followed by its contents, and a map's keys and
 * values taking turns. Unlike `JSON.parse`, this keeps repeated keys, the order of keys, the digits of
 * numbers, and where everything stood. Node 0 is the root.
 */
export class Document {
  /** Node → its kind, and above those bits its text's id or, for a container, the node after its end. */
  private readonly nodes: IntList;
  /** Node → its offset in the source. */
  private readonly offsets: IntList;
  private readonly open: number[] = [];

  constructor(
    readonly reading: Reading,
    readonly name: string,
    /** Says where an offset into the source is. */
    readonly placeAt: (offset: number) => Place,
    expectedNodes?: number,
  ) {
    this.nodes = new IntList(expectedNodes);
    this.offsets = new IntList(expectedNodes);
  }

  add(kind: number, id: number, offset: number): void {
    requireRoom(this.name, this.nodes.length, 'values');
    this.nodes.push((id << KIND_BITS) | kind);
    this.offsets.push(offset);
  }

  begin(kind: number, offset: number): void {
    if (this.open.push(this.nodes.length) > LIMITS.nesting) {
      throw pastLimit(this.placeAt(offset), 'the nesting', LIMITS.nesting, 'Check the brackets.');
    }
    this.add(kind, 0, offset);
  }

  /** Closes the innermost container, and returns the kind of the one around it, or −1. */
  end(): number {
    this.nodes.values[this.open.pop()!] |= this.nodes.length << KIND_BITS;
    return this.open.length > 0 ? this.kind(this.open[this.open.length - 1]) : -1;
  }

  kind(node: number): number {
    return this.nodes.values[node] & ((1 << KIND_BITS) - 1);
  }

  /** The id of a scalar's text. */
  id(node: number): number {
    return this.nodes.values[node] >> KIND_BITS;
  }

  /** The node after this one and its contents. */
  after(node: number): number {
    return this.kind(node) < LIST ? node + 1 : this.id(node);
  }

  /** A scalar's text, or a word for a container. */
  text(node: number): string {
    return this.kind(node) < LIST
      ? this.reading.text(this.id(node))
      : this.kind(node) === LIST
        ? '[…]'
        : '{…}';
  }

  items(list: number): number[] {
    const items = [];
    for (let node = list + 1; node < this.after(list); node = this.after(node)) items.push(node);
    return items;
  }

  /** A map's keys. Each one's value is the next node. */
  keys(map: number): number[] {
    const keys = [];
    for (let key = map + 1; key < this.after(map); key = this.after(key + 1)) keys.push(key);
    return keys;
  }

  /** A map's values by key. A key twice is a problem, and so is one outside `allowed`. */
  fields(
    map: number,
    allowed?: readonly string[],
    remedies?: (field: string) => Remedy[],
  ): Map<string, number> {
    const fields = new Map<string, number>();
    for (const key of this.keys(map)) {
      const name = this.text(key);
      if (fields.has(name)) {
        this.problem(
          'repeated-key',
          key,
          `the key ${quote(name)} is already given at ${placeWords(this.place(fields.get(name)! - 1))}. Remove one.`,
        );
      } else if (allowed && !allowed.includes(name)) {
        const text = `${quote(name)} is not a field here. Use ${allowed.join(', ')}.`;
        this.reading.problem('unknown-field', this.place(key), text, { remedies: remedies?.(name) });
      }
      fields.set(name, key + 1);
    }
    return fields;
  }

  /** Whether a node is of the kind expected, where `TEXT` takes numbers too. If not, that is a problem. */
  expect(node: number, kind: number, what: string): boolean {
    if (this.kind(node) === kind || (kind === TEXT && this.kind(node) === NUMBER)) return true;
    this.problem(
      'bad-value',
      node,
      `found ${this.kind(node) === TEXT ? quote(this.text(node)) : this.text(node) || 'nothing'}: expected ${what}.`,
    );
    return false;
  }

  problem(kind: MessageKind, node: number, message: string): void {
    this.reading.problem(kind, this.place(node), message);
  }

  readonly place = (node: number): Place => this.placeAt(this.offsets.values[node]);
}
