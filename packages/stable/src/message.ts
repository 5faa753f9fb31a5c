import type { MessageKind } from './message-kind.js';

/** Where a message points: into a file, or at a field of the round. */
export interface Place {
  readonly file?: string;
  readonly sheet?: string;
  /** A table has rows and lettered columns. Text has lines and numbered columns. All count from 1. */
  readonly row?: number;
  readonly line?: number;
  readonly column?: string | number;
  readonly field?: string;
}

/** One way to settle a message. */
export interface Remedy {
  /** What it means, as a button would say: "One person answered twice", or "Keep the lower row". */
  readonly label: string;
  /** Whether the label is a fact that the user may confirm, or something to do. */
  readonly mood: 'fact' | 'action';
  /** Fields of a round, and their new values. A list adds to the round's own, and null removes the field. */
  readonly change?: Readonly<Record<string, unknown>>;
  /** Fields whose values only the user knows, each with an example. */
  readonly needs?: Readonly<Record<string, string>>;
  /** The command that helps, where no change to the round does. */
  readonly command?: string;
}

/** An error, a warning or a question. Programs should go by its kind, since its words may change. */
export interface Message {
  readonly kind: MessageKind;
  readonly place?: Place;
  /** What is the matter, without the place, and without any flag. */
  readonly text: string;
  /** The names or cells that it is about. */
  readonly values?: readonly string[];
  readonly remedies: readonly Remedy[];
}

/** A place, or just a file's name. */
export type Where = Place | string | undefined;

export type Particulars = Partial<Pick<Message, 'values' | 'remedies'>>;

export function messageOf(kind: MessageKind, where: Where, text: string, more: Particulars = {}): Message {
  const place = typeof where === 'string' ? { file: where } : where;
  const { values, remedies = [] } = more;
  return { kind, ...(place && { place }), text, ...(values && { values }), remedies };
}

type Means = Omit<Remedy, 'label' | 'mood'>;

export const ifSo = (label: string, means: Means): Remedy => ({ label, mood: 'fact', ...means });
export const toDo = (label: string, means: Means): Remedy => ({ label, mood: 'action', ...means });

/** "form.xlsx, sheet "Labs", row 3, column B". */
export function placeWords({ file, sheet, row, line, column, field }: Place): string {
  const parts = Object.entries({ sheet: sheet && JSON.stringify(sheet), row, line, column })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name} ${value}`);
  return [file, ...parts, field].filter((part) => part !== undefined).join(', ');
}

/** A message without its remedies, for a view that has its own way to offer them. */
export function inWords({ place, text }: Message): string {
  return place ? `${placeWords(place)}: ${text}` : text;
}
