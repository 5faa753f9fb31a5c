import { counted } from '@rsm/report';
import { inWords } from '@rsm/report/internal';
import type { Layout, Message, Role, TablePlan } from '@rsm/round/internal';
import { answered, EMPTY, FILE_ROLES, withFiles, withOptions } from '../draft.js';
import { embedded, engine, type Result } from '../engine.js';
import { type Editing, Fault, NumberField, Select, sourcesOf, Toggle, useAction } from '../parts.js';

export function Files({
  draft,
  reading,
  change,
  clear,
}: Editing & { reading?: Result<'inspect'>; clear: () => void }) {
  const { run, fault } = useAction();
  const { files, options } = draft;
  const add = (list: FileList | null | undefined) =>
    run(async () => {
      const sources = await sourcesOf(list);
      if (sources.length > 0)
        change((await engine.call('open', sources)) ?? ((latest) => withFiles(latest, sources)));
    });
  const example = () =>
    change(
      withFiles(
        draft,
        Object.entries(embedded.examples).map(([name, text]) => ({
          name,
          bytes: new TextEncoder().encode(text),
        })),
      ),
    );
  // One answer may settle several questions, so only the first of those is put.
  const answersOf = ({ answers }: { answers: unknown }) => JSON.stringify(answers);
  const questions =
    reading?.questions.filter(
      (one, i, all) => all.findIndex((other) => answersOf(other) === answersOf(one)) === i,
    ) ?? [];
  const unasked = ({ remedies }: Message) => !remedies.some(({ change: made }) => made);
  const faults = reading?.fault?.messages.filter(unasked) ?? [];
  const set = (next: Parameters<typeof withOptions>[1]) => change(withOptions(draft, next));
  return (
    <>
      <label
        id="drop"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => (event.preventDefault(), add(event.dataTransfer?.files))}
      >
        <strong>Drop files here, or choose them</strong>
        <span class="note">
          A spreadsheet for each side, one workbook, a form’s export, or a round that you saved.
        </span>
        <input
          type="file"
          multiple
          onChange={({ currentTarget: input }) => add(input.files).then(() => (input.value = ''))}
        />
      </label>
      {fault}
      {files.length === 0 && <button onClick={example}>Try a made-up example</button>}
      <ul class="files">
        {files.map((file) => (
          <li key={file.id}>
            <strong>{file.name}</strong>
            <Select
              quiet
              label={`What ${file.name} holds`}
              value={file.role}
              options={FILE_ROLES}
              onPick={(role) =>
                change({
                  ...withOptions(draft, FORGOTTEN),
                  files: files.map((other) =>
                    other === file
                      ? { ...file, role }
                      : other.role === role && role !== 'right'
                        ? { ...other, role: file.role }
                        : other,
                  ),
                })
              }
            />
            <button
              class="quiet"
              aria-label={`Remove ${file.name}`}
              onClick={() =>
                change(
                  files.length === 1
                    ? EMPTY
                    : { ...withOptions(draft, FORGOTTEN), files: files.filter((other) => other !== file) },
                )
              }
            >
              Remove
            </button>
          </li>
        ))}
      </ul>
      {files.length > 0 && !files.some(({ role }) => role === 'left') && (
        <p class="question">Add the applicants’ file, or say which one it is.</p>
      )}
      {questions.map(({ text, answers, message }) => (
        <div class="question" key={text} role="group" aria-label="A question about your files">
          <p>{inWords(message)}</p>
          {answers.map((answer) => (
            <button key={answer.label} onClick={() => change(answered(draft, answer.options))}>
              {answer.label}
            </button>
          ))}
        </div>
      ))}
      {faults.length > 0 && <Fault messages={faults} />}
      {reading?.fault?.messages.some(({ kind }) => kind === 'one-table') && (
        <p class="question">
          If those who take them rank nobody, give their seats below. If it is one group, tick its box.
        </p>
      )}
      {reading?.fault && files.filter(({ role }) => role === 'right').length > 1 && (
        <p class="question">If a file holds capacities, supervisors or pairs, say so beside its name.</p>
      )}
      {files.map(
        ({ name, role }) =>
          (role === 'pin' || role === 'forbid') &&
          options[role] && (
            <div class="question" key={name}>
              <p>{name} is not being read: the pairs among the late changes stand in for it.</p>
              <button onClick={() => set({ [role]: undefined })}>Use its pairs in their place</button>
            </div>
          ),
      )}
      {[...(draft.opening ?? []), ...(reading?.messages ?? [])]
        .filter(unasked)
        .map(inWords)
        .map((warning) => (
          <p class="warning" key={warning}>
            {warning}
          </p>
        ))}
      {reading?.readBack && (
        <ul id="read-back" aria-label="The first of each side, as they were read">
          {reading.readBack.map((line, i) => (
            <li key={i}>{line}</li>
          ))}
        </ul>
      )}
      {reading?.tables.map((table) => (
        <PlanView key={table.side} {...{ table, draft, change }} />
      ))}
      {files.length > 0 && (
        <>
          <h3>More about the lists</h3>
          <div class="row">
            <NumberField
              label="Seats where none are given"
              value={options.seats}
              onPick={(seats) => set({ seats })}
            />
            <NumberField
              label="Scores up to this mean “no”"
              step="any"
              value={options.cutoff}
              onPick={(cutoff) => set({ cutoff })}
            />
          </div>
          <Toggle
            label="They take applicants whom they did not rank, after the others"
            isOn={options.unranked === 'last'}
            onPick={(isOn) => set({ unranked: isOn ? 'last' : undefined })}
          />
          <Toggle
            label="It is one group, whose members pair with each other"
            isOn={options.roommates ?? false}
            onPick={(isOn) => set({ roommates: isOn || undefined })}
          />
          <button class="quiet" onClick={clear}>
            Start again, and forget these files
          </button>
        </>
      )}
    </>
  );
}

/** What was said of the tables no longer holds once they change places. */
const FORGOTTEN = { column: undefined, header: undefined, leftLayout: undefined, rightLayout: undefined };

const LAYOUTS: Record<Layout | '', string> = {
  '': 'Work it out',
  lists: 'A row of choices each',
  columns: 'A column of choices each',
  scores: 'Scores: high is better',
  ranks: 'Ranks: 1 is best',
  pairs: 'A row for each choice',
};

const ROLES: Record<Role, string> = {
  name: 'Name',
  choice: 'Choice',
  ranking: 'Whole ranking',
  rank: 'Rank: 1 is best',
  score: 'Score: high is better',
  veto: 'Refusals',
  capacity: 'Capacity',
  minimum: 'Minimum',
  supervisor: 'Supervisor',
  team: 'Team: they stay together',
  couple: 'Couple: rows read in step',
  attribute: 'Counted by a limit',
  'priority-high': 'Priority, high first',
  'priority-low': 'Priority, low first',
  time: 'Time sent',
  carry: 'Copy to the outputs',
  skip: 'Not read',
};
const FOUND = { value: 'Score or rank', agent: 'One list', unknown: 'Not known' };

function PlanView({ table, draft, change }: Editing & { table: TablePlan }) {
  const { name, side, layout, rows } = table;
  let alike = 0;
  const columns = table.columns
    .filter(({ role }) => (role !== 'value' && role !== 'agent') || ++alike <= 6)
    .slice(0, 60);
  const give = (column: TablePlan['columns'][0], role: string) => {
    // Choices go in the order of their rules, so all are given again, as they stand in the table.
    const isChoice = (other: typeof column) =>
      other === column ||
      (other.role === 'choice' && draft.options.column?.includes(`${side}:${other.reference}=choice`));
    const all = role === 'choice' ? table.columns.filter(isChoice) : [column];
    change(answered(draft, { columns: all.map(({ reference }) => `${side}:${reference}=${role}`) }));
  };
  return (
    <div class="plan">
      <div class="row">
        <h3>
          {name} <span class="note">{counted(rows, 'row')}</span>
        </h3>
        {side !== 'supervisors' && (
          <Select
            quiet
            label={`Layout of ${name}`}
            value={layout ?? ''}
            options={LAYOUTS}
            onPick={(picked) => change(withOptions(draft, { [`${side}Layout`]: picked || undefined }))}
          />
        )}
      </div>
      <div class="scroll" tabIndex={0} role="region" aria-label={`The first rows of ${name}`}>
        <table>
          <thead>
            <tr>
              {columns.map(({ letter, heading }) => (
                <th key={letter} scope="col">
                  {heading || `Column ${letter}`}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr>
              {columns.map((column) => (
                <td key={column.letter} class={column.role === 'unknown' ? 'asked' : undefined}>
                  <Select<string>
                    quiet
                    label={`Role of ${column.heading || column.letter} in ${name}`}
                    value={column.role}
                    onPick={(role) => give(column, role)}
                    options={
                      column.role in FOUND
                        ? { [column.role]: FOUND[column.role as keyof typeof FOUND], ...ROLES }
                        : ROLES
                    }
                  />
                  <span class="note reason">{column.reason}</span>
                </td>
              ))}
            </tr>
            {columns[0]?.cells.slice(0, 3).map((_, row) => (
              <tr key={row}>
                {columns.map(({ letter, cells }) => (
                  <td key={letter}>{cells[row].slice(0, 80)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {table.columns.length > columns.length && (
        <p class="note">And {counted(table.columns.length - columns.length, 'more column')}.</p>
      )}
    </div>
  );
}
