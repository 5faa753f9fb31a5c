import type { ProjectMarket, Seats } from './market.js';

/** What an instance keeps of a market. */
export interface Selection {
  /** The students who take part, each with the entries that it may hold, best first. */
  readonly students: readonly number[];
  readonly entriesOf: (student: number) => Iterable<number>;
  /** Supervisors' entries, all lists in one run → a number below their count, by which each list is ordered. */
  readonly order?: Int32Array;
  /** The seats of those who do not take part. */
  readonly fixed?: Seats;
}

/** Strict lists, laid out for the two proposal algorithms. An *option* is one student's entry for one project. */
export class Instance {
  /** Student → its first option. Option → its student, project, and entry in the market. */
  readonly start: Int32Array;
  readonly student: Int32Array;
  readonly project: Int32Array;
  readonly entry: Int32Array;
  /** A *slot* is a student's place in a supervisor's list, and less is better. Option → its slot. */
  readonly slot: Int32Array;
  /** Supervisor → its first slot. Slot → where its options begin in `bySlot`, where they stand in the student's order. */
  readonly firstSlot: Int32Array;
  readonly slotStart: Int32Array;
  readonly bySlot: Int32Array;
  /** Project → where its options begin in `byProject`, where they stand in the supervisor's order. */
  readonly projectStart: Int32Array;
  readonly byProject: Int32Array;
  readonly projectSeats: Int32Array;
  readonly supervisorSeats: Int32Array;
  readonly supervisorOf: Int32Array;

  /** Linear in the market. */
  constructor(whole: ProjectMarket, { students, entriesOf, order, fixed }: Selection) {
    const { market, staff, supervisorOf, standing } = whole;
    const [entries, owners]: number[][] = [[], []];
    this.start = new Int32Array(students.length + 1);
    students.forEach((s, i) => {
      for (const entry of entriesOf(s)) owners[entries.push(entry) - 1] = i;
      this.start[i + 1] = entries.length;
    });
    this.entry = Int32Array.from(entries);
    this.student = Int32Array.from(owners);
    this.project = this.entry.map((entry) => market.left.entries[entry]);
    this.supervisorOf = supervisorOf;
    this.projectSeats = market.right.capacities.slice();
    this.supervisorSeats = staff.right.capacities.slice();
    for (const entry of fixed?.filter((one) => one >= 0) ?? []) {
      this.projectSeats[market.left.entries[entry]]--;
      this.supervisorSeats[supervisorOf[market.left.entries[entry]]]--;
    }

    const keys = this.entry.map((entry, option) => {
      const listed = staff.right.start[supervisorOf[this.project[option]]] + standing[entry];
      return order ? order[listed] : listed;
    });
    this.bySlot = sortedBy(
      keys,
      this.entry.map((_, option) => option),
      staff.right.entries.length,
    ).sorted;
    this.slot = new Int32Array(keys.length);
    this.firstSlot = new Int32Array(staff.right.size + 1);
    const slotStart: number[] = [];
    this.bySlot.forEach((option, at) => {
      if (at === 0 || keys[option] !== keys[this.bySlot[at - 1]]) {
        slotStart.push(at);
        this.firstSlot[supervisorOf[this.project[option]] + 1]++;
      }
      this.slot[option] = slotStart.length - 1;
    });
    for (let v = 0; v < staff.right.size; v++) this.firstSlot[v + 1] += this.firstSlot[v];
    this.slotStart = Int32Array.from([...slotStart, keys.length]);
    ({ sorted: this.byProject, start: this.projectStart } = sortedBy(
      this.project,
      this.bySlot,
      market.right.size,
    ));
  }

  /** All who have a seat, with all their entries. */
  static whole(market: ProjectMarket): Instance {
    const { start, capacities } = market.market.left;
    const entriesOf = (s: number) => between(start[s], capacities[s] > 0 ? start[s + 1] : 0);
    return new Instance(market, { students: [...capacities.keys()], entriesOf });
  }

  /** Options by student, as entries. */
  entriesOf(options: Int32Array): Int32Array {
    return options.map((option) => (option < 0 ? -1 : this.entry[option]));
  }
}

export function between(from: number, to: number): number[] {
  const all = [];
  for (let i = from; i < to; i++) all.push(i);
  return all;
}

/** A stable counting sort of items by keys below `count`. */
function sortedBy(
  keys: Int32Array,
  items: Int32Array,
  count: number,
): { sorted: Int32Array; start: Int32Array } {
  const start = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) start[keys[i] + 1]++;
  for (let key = 0; key < count; key++) start[key + 1] += start[key];
  const [next, sorted] = [start.slice(), new Int32Array(items.length)];
  for (let i = 0; i < items.length; i++) sorted[next[keys[items[i]]]++] = items[i];
  return { sorted, start };
}
