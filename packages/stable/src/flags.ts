// The one place where remedies become flags. It stands this low because an error's `message`, and all
// `warnings`, have always been strings that a command line can print as they are.
import { inWords, type Message, type Remedy } from './message.js';

/** A message with each remedy as the flags of the fields that it changes. */
export function withFlags(message: Message): string {
  return [inWords(message), ...message.remedies.map(sentenceOf)].join(' ');
}

/** Warnings in both their forms. */
export function warned(messages: readonly Message[]): { warnings: string[]; messages: Message[] } {
  return { warnings: messages.map(withFlags), messages: [...messages] };
}

function sentenceOf({ label, mood, change = {}, needs = {}, command }: Remedy): string {
  const changes = Object.entries(change);
  const removed = changes.filter(([, value]) => value === null).map(([field]) => flagOf(field));
  const added = [
    ...changes.flatMap(([field, value]) => (value === null ? [] : typed(field, value))),
    ...Object.entries(needs).map(([field, example]) => `${flagOf(field)} ${example}`),
  ];
  const steps = [
    removed.length > 0 && `remove ${removed.join(' and ')}`,
    added.length > 0 && `use ${added.join(' ')}`,
    command && `run \`rsm ${command}\``,
  ];
  const purpose = label[0].toLowerCase() + label.slice(1);
  return `${mood === 'fact' ? 'If' : 'To'} ${purpose}, ${steps.filter(Boolean).join(' and ')}.`;
}

const flagOf = (field: string) => `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** A field as it would be typed in a shell. A list repeats its flag. */
function typed(field: string, value: unknown): string[] {
  if (value === true) return [flagOf(field)];
  const quoted = (text: string) => (/^[\w:=.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return [value].flat().map((item) => `${flagOf(field)} ${quoted(String(item))}`);
}
