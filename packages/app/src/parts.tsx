import { formatCount } from '@rsm/report';
import { folded, inWords } from '@rsm/report/internal';
import type { Message } from '@rsm/round/internal';
import type { ComponentChildren } from 'preact';
import { useId, useState } from 'preact/hooks';
import { type Draft, type Options, remedied, withOptions } from './draft.js';
import { messagesOf } from './faults.js';
import { hasButtons } from './questions.js';

/** What most steps are given. */
export interface Editing {
  readonly draft: Draft;
  /** Takes a function, so that two changes in quick succession both count. */
  readonly change: (next: (latest: Draft) => Draft) => void;
}

/** Sets options in whatever draft is the latest. */
export const setter = (change: Editing['change']) => (options: Options) =>
  change((draft) => withOptions(draft, options));

/** A message with a button for each remedy that the app can apply. */
export function Notice({
  message,
  change,
  children,
}: Pick<Editing, 'change'> & { message: Message; children?: ComponentChildren }) {
  return (
    <div class={hasButtons(message) ? 'question' : 'warning'}>
      <p class="lines">{inWords(message)}</p>
      {message.remedies.map(
        ({ label, change: made }) =>
          made && (
            <button key={label} onClick={() => change((draft) => remedied(draft, made))}>
              {label}
            </button>
          ),
      )}
      {children}
    </div>
  );
}

/** The fields of a round in which the app keeps late changes. */
const LATE = ['without', 'pin', 'forbid', 'newCapacities', 'newLists'];

export function Fault({ messages }: { messages: readonly Message[] }) {
  const lines = messages.map((message) =>
    LATE.includes(message.place?.field ?? '') ? `A change does not fit: ${message.text}` : inWords(message),
  );
  return (
    <p class="fault" role="alert">
      {lines.join('\n')}
    </p>
  );
}

/** Runs one thing at a time for a control, and keeps its fault. */
export function useAction() {
  const [{ fault, isRunning }, setState] = useState<{ fault?: readonly Message[]; isRunning?: boolean }>({});
  const run = async (action: () => unknown) => {
    setState({ isRunning: true });
    try {
      await action();
      setState({});
    } catch (error) {
      setState({ fault: messagesOf(error) });
    }
  };
  return { run, isRunning, dismiss: () => setState({}), fault: fault && <Fault messages={fault} /> };
}

export function Select<T extends string>(props: {
  label: string;
  value: T;
  options: Record<T, string>;
  onPick: (value: T) => void;
  quiet?: boolean;
}) {
  const id = useId();
  return (
    <span class="field">
      {!props.quiet && <label for={id}>{props.label}</label>}
      <select
        id={id}
        aria-label={props.quiet ? props.label : undefined}
        value={props.value}
        onChange={(event) => props.onPick(event.currentTarget.value as T)}
      >
        {Object.entries<string>(props.options).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}

export function NumberField({
  label,
  value,
  onPick,
  step = 1,
}: {
  label: string;
  value: number | undefined;
  onPick: (value: number | undefined) => void;
  step?: number | 'any';
}) {
  return (
    <label class="field">
      {label}
      <input
        type="number"
        step={step}
        key={value}
        defaultValue={String(value ?? '')}
        onChange={({ currentTarget: input }) =>
          input.reportValidity() && onPick(input.value === '' ? undefined : input.valueAsNumber)
        }
      />
    </label>
  );
}

export function Toggle({
  label,
  isOn,
  onPick,
}: {
  label: string;
  isOn: boolean;
  onPick: (isOn: boolean) => void;
}) {
  return (
    <label class="toggle">
      <input type="checkbox" checked={isOn} onChange={(event) => onPick(event.currentTarget.checked)} />{' '}
      {label}
    </label>
  );
}

/** The name that typed text means. */
export function nameIn(names: readonly string[], text: string): string {
  const found = names.includes(text) ? [text] : names.filter((name) => folded(name) === folded(text));
  if (found.length === 1) return found[0];
  throw new Error(`${JSON.stringify(text)} is not one of these names. Pick one from the suggestions.`);
}

/** A field that suggests a few of a great many names. */
export function NameField({
  label,
  names,
  value,
  onType,
}: {
  label: string;
  names: readonly string[];
  value: string;
  onType: (text: string) => void;
}) {
  const id = useId();
  const [suggested, wanted]: [string[], string] = [[], value.toLowerCase()];
  for (let i = 0; i < names.length && suggested.length < 20; i++)
    if (names[i].toLowerCase().includes(wanted)) suggested.push(names[i]);
  return (
    <span class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        list={`${id}-names`}
        required
        autocomplete="off"
        value={value}
        onInput={(event) => onType(event.currentTarget.value)}
      />
      <datalist id={`${id}-names`}>
        {suggested.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </span>
  );
}

/** The first of some items, and a button for more, so that their number never slows the page. */
export function usePaged<T>(items: readonly T[], first: number, what: string) {
  const [limit, setLimit] = useState(first);
  const more = items.length > limit && (
    <button class="quiet" onClick={() => setLimit(limit + 200)}>
      Show more of these {formatCount(items.length)} {what}
    </button>
  );
  return { shown: items.slice(0, limit), more };
}

export function Table({
  label,
  headings,
  rows,
}: {
  label: string;
  headings: string[];
  rows: readonly (string | number)[][];
}) {
  const { shown, more } = usePaged(rows, 12, 'rows');
  const align = (column: number) => (typeof rows[0]?.[column] === 'number' ? 'number' : undefined);
  return (
    <>
      <div class="scroll" tabIndex={0} role="region" aria-label={label}>
        <table>
          <thead>
            <tr>
              {headings.map((text, column) => (
                <th key={column} scope="col" class={align(column)}>
                  {text}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, i) => (
              <tr key={i}>
                {row.map((cell, column) => (
                  <td key={column} class={align(column)}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {more}
    </>
  );
}

export async function sourcesOf(files: FileList | null | undefined) {
  return Promise.all(
    Array.from(files ?? [], async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
}
