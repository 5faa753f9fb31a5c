import { type Message, type MessageKind, RsmError, type RsmErrorCode } from '@rsm/stable';
import { type Fault, messageOf, type Particulars, type Where } from '@rsm/stable/internal';
import { IntList } from './int-list.js';
import { Pool } from './pool.js';
import type { TablePlan, TableSide } from './table-plan.js';
import { fold } from '../words/spelling.js';

const SHOWN = 20;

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
  /** Whether the files are those of a saved round, which must go on giving its matching. */
  wasSaved = false;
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

  /** The id that all spellings of a text share. */
  key(id: number): number {
    return (this.keys.reserve(id + 1)[id] ||= 1 + this.pool.add(fold(this.spelt(this.text(id))))) - 1;
  }

  /** Records a fault and goes on, so that the user sees many at once. One too many throws. */
  problem(kind: MessageKind, where: Where, text: string, more: Fault = {}): void {
    if (this.problems.length === SHOWN)
      throw new RsmError([...this.problems, messageOf('more', undefined, '… and there are more problems.')]);
    this.problems.push(this.noted(messageOf(kind, where, text, more)));
    this.code ??= more.code;
  }

  /** Records a question on which the reading could go on. It stops the reading, and returns true, unless the round was saved. */
  ask(kind: MessageKind, where: Where, text: string, more?: Particulars): boolean {
    if (this.wasSaved) this.warn(kind, where, text, more);
    else this.problem(kind, where, text, { ...more, code: 'RSM_AMBIGUOUS' });
    return !this.wasSaved;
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
