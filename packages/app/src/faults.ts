import type { Message } from '@rsm/round/internal';

/** Whatever was thrown, as messages. */
export function messagesOf(error: unknown): readonly Message[] {
  const { messages, message: text } = error as { messages?: Message[]; message: string };
  return messages ?? [{ kind: 'fault', text, remedies: [] }];
}
