import { RsmError, type RsmErrorCode } from '@rsm/stable';
import { IntList } from './int-list.js';
import { Pool } from './pool.js';
import type { Question, TablePlan, TableSide } from '../plan/plan.js';
import { fold } from '../names/spelling.js';

const SHOWN = 20;

/** What the readers of one input share: its texts, and what they have to tell the user. */
export class Reading {
  readonly pool = new Pool();
  /** How each file was understood. */
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  /** How each table is read, as far as that is known yet. */
  readonly plans = new Map<TableSide, TablePlan>();
  readonly questions: Question[] = [];
  /** The folded texts of cells that mean "no answer". */
  readonly blanks = new Set<string>();
  /** Whether any table held scores. */
  hasScores = false;
  private readonly problems: string[] = [];
  private code: RsmErrorCode | undefined;
  /** Text → 1 + the id of its folded form, or 0 until that is asked for. */
  private readonly keys = new IntList();

  text(id: number): string {
    return this.pool.texts[id];
  }

  /** The id that all spellings of a text share. */
  key(id: number): number {
    return (this.keys.reserve(id + 1)[id] ||= 1 + this.pool.add(fold(this.text(id)))) - 1;
  }

  /** Records a fault and goes on, so that the user sees many at once. One too many throws. */
  problem(place: string, message: string): void {
    if (this.problems.length === SHOWN)
      throw new RsmError([...this.problems, '… and there are more problems.'].join('\n'));
    this.problems.push(`${place}: ${message}`);
  }

  /** Records a problem that one of some answers would settle. */
  ask(place: string, message: string, answers: Question['answers'], code?: RsmErrorCode): void {
    this.problem(place, message);
    this.questions.push({ text: `${place}: ${message}`, answers });
    this.code ??= code;
  }

  /** Warns of something that the user may want to answer. */
  doubt(text: string, answers: Question['answers']): void {
    this.warnings.push(text);
    this.questions.push({ text, answers });
  }

  /** Records a fault after which reading cannot go on. */
  fail(place: string, message: string, code?: RsmErrorCode): never {
    throw new RsmError([...this.problems, `${place}: ${message}`].join('\n'), code);
  }

  /** Stops at an open question, since reading on would only report its effects. */
  throwQuestions(): void {
    if (this.code) this.throwProblems();
  }

  throwProblems(): void {
    if (this.problems.length > 0) throw new RsmError(this.problems.join('\n'), this.code);
  }
}

/** Many findings of one kind as one warning. */
export class Tally {
  count = 0;
  private first = '';

  add(describe: () => string): void {
    if (this.count++ === 0) this.first = describe();
  }

  report(reading: Reading): void {
    if (this.count > 0)
      reading.warnings.push(this.first + (this.count > 1 ? ` (${this.count - 1} more like it.)` : ''));
  }
}
