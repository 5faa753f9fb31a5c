import type { Formulas } from '@rsm/io';
import type { FormulaNeeds } from '@rsm/io/internal-values';
import { SIDES, type SideName } from '@rsm/stable';
import { Compiler, isTruth, type Scope } from './compile.js';
import type { OfPair } from './of-pair.js';
import type { Written } from './fault.js';
import { isReference, type Node, nodesIn, parse, type Reference } from './parse.js';

/** A column that a formula names. One without a side may be on either. */
export interface NamedColumn {
  readonly heading: string;
  readonly side?: SideName;
}

/** What one pair has under a column. */
export interface ColumnValue {
  readonly column: string;
  readonly value: string;
}

/** A formula that has been parsed. */
export class Formula implements Written {
  readonly references: readonly Reference[];
  private readonly tree: Node;

  constructor(
    readonly field: string,
    readonly text: string,
  ) {
    this.tree = parse(this);
    this.references = nodesIn(this.tree).filter(isReference);
  }

  get isTruth(): boolean {
    return isTruth(this.tree);
  }

  get columns(): NamedColumn[] {
    return this.references.flatMap((own) =>
      own.kind === 'column' ? { heading: own.heading, ...(own.side && { side: own.side }) } : [],
    );
  }

  /** Each text that it compares with a column or a name. */
  get comparedTexts(): { reference: Reference; text: string }[] {
    return nodesIn(this.tree).flatMap((node) => {
      if (node.kind !== 'call' || !['=', '<>'].includes(node.name)) return [];
      const [reference, text] = [node.args.find(isReference), node.args.find(({ kind }) => kind === 'text')];
      return reference && text?.kind === 'text' && text.value !== '' ? { reference, text: text.value } : [];
    });
  }

  names(builtIn: string): boolean {
    return this.references.some((own) => own.kind === 'built-in' && own.name === builtIn);
  }

  asTest(scope: Scope): OfPair<boolean> {
    return new Compiler(this, scope).truth(this.tree);
  }

  /** True is 1, and false is 0. */
  asNumber(scope: Scope): OfPair<number> {
    return new Compiler(this, scope).result(this.tree);
  }

  /** Each value that it names, once. The two names say nothing new of a pair, so they are left out. */
  valuesAt(scope: Scope, left: number, right: number): ColumnValue[] {
    const values = new Map<string, string>();
    for (const reference of this.references) {
      if (reference.kind === 'built-in' && reference.name.endsWith('.name')) continue;
      const source = scope.sourceOf(reference, this);
      values.set(source.label, source.cells()(left, right).text);
    }
    return Array.from(values, ([column, value]) => ({ column, value }));
  }
}

/** A round's formulas, parsed. */
export function parsed({ allow = [], priority = [], preference = [], score }: Formulas) {
  const all = (field: string, texts: readonly string[]) => texts.map((text) => new Formula(field, text));
  return {
    allow: all('allow', allow),
    priority: all('priority', priority),
    preference: all('preference', preference),
    score: all('score', score === undefined ? [] : [score]),
  };
}

/** What the readers must keep of the files, for these formulas. */
export function needsOf(formulas: Formulas): FormulaNeeds {
  const all = Object.values(parsed(formulas)).flat();
  return {
    columns: all.flatMap(({ columns }) => columns),
    scores: SIDES.filter((side) => all.some((formula) => formula.names(`${side}.score`))),
    hasPriority: Boolean(formulas.priority?.length),
  };
}

/**
 * The columns that a formula names, in the order written. Use it to check a formula before any file is read.
 * @throws {@link @rsm/stable!RsmError | RsmError} with the place of a mistake.
 * @example
 * ```js
 * import { columnsIn } from '@rsm/columns';
 *
 * columnsIn('[School year] in right.Years'); // => [{ heading: 'School year' }, { heading: 'Years', side: 'right' }]
 * ```
 */
export function columnsIn(formula: string): NamedColumn[] {
  return new Formula('formula', String(formula)).columns;
}
