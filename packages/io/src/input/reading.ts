import { type Message, type MessageKind, RsmError, type RsmErrorCode } from '@rsm/stable';
import { type Fault, messageOf, type Particulars, type Where } from '@rsm/stable/internal';
import { IntList } from './int-list.js';
import { Pool } from './pool.js';
import type { TablePlan, TableSide } from './table-plan.js';
import { fold } from '../words/spelling.js';

const SHOWN = 20;

/** How a reading went. `accept` says all that it had to say, and gives its value or throws its error. */
export interface Attempt<T> {
  readonly value?: T;
  readonly error?: RsmError;
  readonly plans: ReadonlyMap<TableSide, TablePlan>;
  /** How many faults a lenient one passed over. */
  readonly faults: number;
  readonly accept: () => T;
}

/** What the readers of one input share: its texts, and what they have to tell the user. */
export class Reading {
  readonly pool = new Pool();
  /** How each file was understood. */
  readonly notes: string[] = [];
  readonly warnings: Message[] = [];
  /** How each table is read, as far as that is known yet. */
  readonly plans = new Map<TableSide, TablePlan>();
  /** The faults and warnings that a remedy answers. */
  readonly questions: Message[] = [];
  /** The folded texts of cells that mean "no answer". */
  readonly blanks = new Set<string>();
  /** A folded spelling → the name that it stands for. */
  readonly aliases = new Map<string, string>();
  /** While a reading is only tried out, faults and questions are counted, and it goes on. */
  isLenient = false;
  private passedOver = 0;
  /** Whether any table held scores. */
  hasScores = false;
  private readonly problems: Message[] = [];
  private code: RsmErrorCode | undefined;
  /** Text → 1 + the id of its folded form, or 0 until that is asked for. */
  private readonly keys = new IntList();

  text(id: number): string {
    return this.pool.texts[id];
  }

  /** A text, or the name that the user has said it stands for. */
  spelt(text: string): string {
    return this.aliases.size === 0 ? text : (this.aliases.get(fold(text)) ?? text);
  }

  /** Runs a reading, and holds back all that it has to say until that is asked for. */
  attempt<T>(run: () => T, isLenient = false): Attempt<T> {
    const lists: unknown[][] = [this.notes, this.warnings, this.questions, this.problems];
    const [lengths, earlier, { code }] = [lists.map(({ length }) => length), new Map(this.plans), this];
    let value: T | undefined;
    let error: RsmError | undefined;
    Object.assign(this, { isLenient, passedOver: 0 });
    try {
      value = run();
    } catch (thrown) {
      if (!(thrown instanceof RsmError)) throw thrown;
      error = thrown;
    }
    const [said, plans] = [lists.map((list, i) => list.splice(lengths[i])), new Map(this.plans)];
    const show = (some: typeof plans) => some.forEach((plan, side) => this.plans.set(side, plan));
    Object.assign(this, { isLenient: false, code });
    show(earlier);
    const accept = () => {
      lists.forEach((list, i) => said[i].forEach((item) => list.push(item)));
      show(plans);
      if (error) throw error;
      return value!;
    };
    return { value, error, plans, faults: this.passedOver, accept };
  }

  /** The id that all spellings of a text share. */
  key(id: number): number {
    return (this.keys.reserve(id + 1)[id] ||= 1 + this.pool.add(fold(this.spelt(this.text(id))))) - 1;
  }

  /** Records a fault and goes on, so that the user sees many at once. One too many throws. */
  problem(kind: MessageKind, where: Where, text: string, more: Fault = {}): void {
    if (this.isLenient) return void (kind === 'which-role' || this.passedOver++);
    if (this.problems.length === SHOWN)
      throw new RsmError([...this.problems, messageOf('more', undefined, '… and there are more problems.')]);
    this.problems.push(this.noted(messageOf(kind, where, text, more)));
    this.code ??= more.code;
  }

  warn(kind: MessageKind, where: Where, text: string, more?: Particulars): void {
    this.warnings.push(this.noted(messageOf(kind, where, text, more)));
  }

  /** Records a fault after which reading cannot go on. */
  fail(kind: MessageKind, where: Where, text: string, more: Fault = {}): never {
    throw new RsmError([...this.problems, this.noted(messageOf(kind, where, text, more))], more.code);
  }

  /** Stops at an open question, since reading on would only report its effects. */
  throwQuestions(): void {
    if (this.code) this.throwProblems();
  }

  throwProblems(): void {
    if (this.problems.length > 0) throw this.error();
  }

  error(): RsmError {
    return new RsmError([...this.problems], this.code);
  }

  private noted(message: Message): Message {
    if (message.remedies.some(({ change }) => change)) this.questions.push(message);
    return message;
  }
}

/** Many findings of one kind as one warning. */
export class Tally {
  count = 0;
  private first: [where: Where, text: string] | undefined;

  constructor(private readonly kind: MessageKind) {}

  add(describe: () => [where: Where, text: string]): void {
    if (this.count++ === 0) this.first = describe();
  }

  report(reading: Reading): void {
    if (!this.first) return;
    const [where, text] = this.first;
    reading.warn(this.kind, where, text + (this.count > 1 ? ` (${this.count - 1} more like it.)` : ''));
  }
}
