import { isSettled, type Message, type TablePlan, toSettled } from '@rsm/round/internal';
import { type Draft, remedied, withOptions } from './draft.js';
import type { Result } from './engine.js';

export const hasButtons = ({ remedies }: Message): boolean => remedies.some(({ change }) => change);

/** What the files leave in doubt, and the user has not settled. One answer may settle several, so only the first of those is put. */
export function openQuestions({ options }: Draft, reading: Result<'inspect'> | undefined): Message[] {
  if (!reading) return [];
  const all = [
    ...(reading.fault?.messages ?? []),
    ...reading.messages,
    ...reading.questions.map(({ message }) => message),
  ];
  const byAnswers = new Map<string, Message>();
  for (const message of all.filter(hasButtons)) {
    const answers = JSON.stringify(message.remedies.flatMap(({ change }) => change ?? []));
    if (!byAnswers.has(answers)) byAnswers.set(answers, message);
  }
  return [...byAnswers.values()].filter((message) => reading.fault || !isSettled(options, message));
}

export function withSettled(draft: Draft, questions: readonly Message[]): Draft {
  return withOptions(draft, { settled: [...(draft.options.settled ?? []), ...questions.map(toSettled)] });
}

/** The applicants' column of email addresses, if it has no other use. */
export function emailColumn(tables: readonly TablePlan[]): TablePlan['columns'][0] | undefined {
  const columns = tables.find(({ side }) => side === 'left')?.columns;
  return columns?.find(
    ({ role, cells }) =>
      (role === 'skip' || role === 'carry') && cells.some((cell) => /^\S+@\S+\.\S+$/.test(cell.trim())),
  );
}

/** The draft with the email addresses copied to the outputs, unless the user has given that column a role. */
export function withEmails(draft: Draft, tables: readonly TablePlan[]): Draft {
  const column = emailColumn(tables);
  const start = `left:${column?.reference}=`;
  if (column?.role !== 'skip' || draft.options.column?.some((rule) => rule.startsWith(start))) return draft;
  return remedied(draft, { column: [`${start}carry`] });
}
