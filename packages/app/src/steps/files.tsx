import {
  type Draft,
  type DraftFile,
  EMPTY,
  FILE_ROLES,
  type FileRole,
  withFiles,
  withOptions,
} from '../draft.js';
import { embedded, engine } from '../engine.js';
import { goTo } from '../navigation.js';
import { type Editing, Select, setter, sourcesOf, useAction } from '../parts.js';
import { saveFile } from '../save-file.js';

/** What was said of the tables no longer holds once they change places. */
const FORGOTTEN = { column: undefined, header: undefined, leftLayout: undefined, rightLayout: undefined };

const { late: LATE, joined: JOINED, ...CHOOSABLE_ROLES } = FILE_ROLES;

export function Files({ draft, change }: Editing) {
  const { run, fault } = useAction();
  const { files, options } = draft;
  const add = (list: FileList | null | undefined) =>
    run(async () => {
      const sources = await sourcesOf(list);
      if (sources.length === 0) return;
      const saved = await engine.call('open', sources);
      if (!saved) return change((latest) => withFiles(latest, sources));
      const hasWork = files.length > 0 && !draft.isExample;
      if (!hasWork || confirm('Open this saved round in place of the one that you are working on?'))
        change(() => saved);
    });
  const tryExample = () => {
    const sources = Object.entries(embedded.examples).map(([name, text]) => ({
      name,
      bytes: new TextEncoder().encode(text),
    }));
    change(() => ({ ...withFiles(EMPTY, sources), isExample: true }));
    goTo('check');
  };
  return (
    <>
      <label
        id="drop"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => (event.preventDefault(), add(event.dataTransfer?.files))}
      >
        <strong>Drop files here, or choose them</strong>
        <span class="note">
          A form’s export, a spreadsheet for each side, one workbook, or a round that you saved. Nothing is
          uploaded.
        </span>
        <input
          type="file"
          multiple
          onChange={({ currentTarget: input }) => add(input.files).then(() => (input.value = ''))}
        />
      </label>
      {fault}
      {files.length === 0 && <button onClick={tryExample}>Try a made-up example</button>}
      {draft.isExample && <p class="note">This is a made-up example. Your own files will take its place.</p>}
      <ul class="files">
        {files.map((file) => (
          <li key={file.id}>
            <strong>{file.name}</strong>
            {file.role === 'late' || file.role === 'joined' ? (
              <span class="note">{file.role === 'late' ? LATE : JOINED}</span>
            ) : (
              <>
                <Select
                  quiet
                  label={`What ${file.name} holds`}
                  value={file.role}
                  options={CHOOSABLE_ROLES}
                  onPick={(role) => change((latest) => withRole(latest, file, role))}
                />
                <button
                  class="quiet"
                  aria-label={`Remove ${file.name}`}
                  onClick={() => change((latest) => withoutFile(latest, file))}
                >
                  Remove
                </button>
              </>
            )}
          </li>
        ))}
      </ul>
      {files.length > 0 && !files.some(({ role }) => role === 'left') && (
        <p class="question">Add the applicants’ file, or say which one it is.</p>
      )}
      {files.map(
        ({ name, role }) =>
          (role === 'pin' || role === 'forbid') &&
          options[role] && (
            <div class="question" key={name}>
              <p>{name} is not being read: the pairs among the rules stand in for it.</p>
              <button onClick={() => setter(change)({ [role]: undefined })}>
                Use its pairs in their place
              </button>
            </div>
          ),
      )}
      {(files.length === 0 || draft.isExample) && <Collecting />}
    </>
  );
}

/** How to get the choices in the first place. */
function Collecting() {
  const { run, fault } = useAction();
  return (
    <>
      <h2>No choices yet?</h2>
      <div class="ways">
        <div class="way">
          <h3>Fill in a workbook</h3>
          <p>
            It has a sheet for the people and one for what they choose. Drop it here when it is filled in.
          </p>
          <button onClick={() => run(async () => saveFile('template.xlsx', await engine.call('template')))}>
            Get the workbook
          </button>
          {fault}
        </div>
        <div class="way">
          <h3>Or send a Google or Microsoft form</h3>
          <ol>
            <li>Ask for “Name”, and let the form collect email addresses.</li>
            <li>
              Add drop-down questions called “First choice”, “Second choice” and so on, each with the same
              options.
            </li>
            <li>Download the responses as CSV or Excel, and drop that file here.</li>
          </ol>
        </div>
      </div>
    </>
  );
}

/** A role that only one file can have is swapped with the file that had it. */
function withRole(draft: Draft, file: DraftFile, role: FileRole): Draft {
  const files = draft.files.map((other) => {
    if (other === file) return { ...file, role };
    return other.role === role && role !== 'right' ? { ...other, role: file.role } : other;
  });
  return { ...withOptions(draft, FORGOTTEN), files };
}

function withoutFile(draft: Draft, file: DraftFile): Draft {
  if (draft.files.length === 1 && !draft.options.editions) return EMPTY;
  return { ...withOptions(draft, FORGOTTEN), files: draft.files.filter((other) => other !== file) };
}
