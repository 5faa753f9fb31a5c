import { describePlacement, formatCount } from '@rsm/report';
import {
  capitalised,
  choiceSentence,
  oneOf,
  ownChoices,
  preferenceSentences,
  ruleSentences,
  seatSentence,
  UNPLACED_BECAUSE,
} from '@rsm/report/internal';
import type { Outcome } from '@rsm/round';
import { isSameQuestion, type Message } from '@rsm/round/internal';
import { useMemo } from 'preact/hooks';
import { isRepeat } from '../draft.js';
import type { Result } from '../engine.js';
import { type Editing, Notice, Table } from '../parts.js';
import { LookUp } from './look-up.js';
import { OutsideMatching, Risk } from './risk.js';
import { Demand, WhoGotWhat } from './tables.js';

interface Props extends Editing {
  outcome: Outcome;
  reading?: Result<'inspect'>;
}

export function OutcomeView({ draft, change, outcome, reading }: Props) {
  const choices = ownChoices(outcome);
  const { market, unplaced, fill, supervisors, messages, offList = [] } = outcome;
  const isAboutFiles = (message: Message) =>
    reading?.messages.some((other) => isSameQuestion(other, message));
  const reasons = useMemo(
    () => unplaced.map(({ name, reason }) => [name, capitalised(UNPLACED_BECAUSE[reason])]),
    [unplaced],
  );
  const later = choices.slice(5).reduce((sum, count) => sum + count, 0);
  const bars = [
    ...choices.slice(0, 5).map((count, i) => [`Choice ${i + 1}`, count] as const),
    ...(later ? [['Later', later] as const] : []),
    ...(offList.length > 0 && !market.roommates ? [['Not on their list', offList.length] as const] : []),
    ['Not placed', unplaced.length] as const,
  ];
  const longest = Math.max(1, ...bars.map(([, count]) => count));
  const sentences = [...ruleSentences(outcome), ...preferenceSentences(outcome)];
  return (
    <>
      <div class="finding">
        <p class="lead">{describePlacement(outcome)}</p>
        <p>
          {choiceSentence(outcome)} {seatSentence(outcome)}
        </p>
        {sentences.map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
      </div>
      {isRepeat(draft) && (
        <p class="warning">The search was cut short. This is the best outcome that it had found.</p>
      )}
      {messages
        .filter((message) => !isAboutFiles(message))
        .map((message, i) => (
          <Notice key={i} {...{ message, change }} />
        ))}
      <div class="bars">
        {bars.flatMap(([label, count]) => [
          <span>{label}</span>,
          <div
            class={label === 'Not placed' ? 'bar' : 'bar strong'}
            style={{ width: `${(100 * count) / longest}%` }}
          />,
          <span>{formatCount(count)}</span>,
        ])}
      </div>
      <WhoGotWhat outcome={outcome} />
      <LookUp {...{ draft, outcome }} />
      {unplaced.length > 0 && (
        <>
          <h2>Who is not placed</h2>
          <Table label="Who is not placed" headings={[oneOf(market.left), 'Why']} rows={reasons} />
        </>
      )}
      {fill.length > 0 && <Demand {...{ draft, outcome }} />}
      {supervisors && (
        <>
          <h2>The supervisors</h2>
          <Table
            label="The supervisors"
            headings={['Supervisor', 'Placed', 'Limit']}
            rows={supervisors.map(({ name, filled, seats }) => [name, filled, seats ?? 'none'])}
          />
        </>
      )}
      <Risk outcome={outcome} />
      <OutsideMatching draft={draft} />
    </>
  );
}
