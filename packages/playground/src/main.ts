import { LIMITS } from '@rsm/round/internal';
import { byId, element, valuesOf } from './dom.js';
import { Editor } from './editor.js';
import { Engine, type Failure } from './engine.js';
import { FilePanel } from './files.js';
import type { Job } from './session.js';

const EXAMPLES = {
  'Students and labs': ['students.csv', 'labs.csv'],
  'Many stable matchings': ['opposed.json'],
  '2,000 applicants': ['admissions.json'],
};

const [reading, model, frame] = [
  byId<HTMLFormElement>('reading'),
  byId<HTMLFormElement>('model'),
  byId<HTMLIFrameElement>('report'),
];
const engine = new Engine((stage) => showStatus(`${stage}…`, 'cancel'));
const files = new FilePanel(solve);
const editor = new Editor(engine);
let showsExample = false;

function showStatus(text: string, button?: 'cancel' | 'retry'): void {
  byId('status').textContent = text;
  for (const id of ['cancel', 'retry']) byId(id).hidden = id !== button;
}

function showGeneral(lines: string[], className: string): void {
  Object.assign(byId('problems'), { textContent: lines.join('\n'), hidden: lines.length === 0, className });
}

/** The reader's remedies name the command line's flags, which here are controls. */
function withoutFlags(message: string): string {
  const controls = {
    'use --keep-last': 'keep the last',
    'use --cutoff 0': 'make scores of 0 unacceptable',
    'use --unranked last': 'let unranked applicants come last',
    'give its --capacities and --unranked last': 'add its capacities, and let unranked applicants come last',
  };
  return Object.entries(controls).reduce(
    (text, [flag, control]) => text.replaceAll(flag, `${control} under “Reading options”`),
    message,
  );
}

function job(): Job {
  const { cutoff, unranked, keepLast, ties, seed } = valuesOf(reading);
  const { kind, maxDistance, side, prefer } = valuesOf(model);
  const numberIn = (text: string | undefined) => (text ? Number(text) : undefined);
  const { sources, options } = files.input();
  const { capacities, leftCapacities } = options;
  const given = [...sources, capacities, leftCapacities].filter((source) => source !== undefined);
  return {
    files: Object.fromEntries(given.map(({ name, bytes }) => [name, bytes])),
    round: {
      ...options,
      market: sources.map(({ name }) => name),
      capacities: capacities?.name,
      leftCapacities: leftCapacities?.name,
      cutoff: numberIn(cutoff),
      unranked,
      keepLast: Boolean(keepLast),
      ties,
      seed: numberIn(seed),
      errors: kind,
      maxDistance: numberIn(maxDistance),
      side: side || undefined,
      prefer,
    },
  } as Job;
}

async function solve(): Promise<void> {
  engine.cancel();
  byId('outcome').hidden = true;
  showGeneral([], '');
  model.querySelector('input')!.disabled = ['swaps', 'none'].includes(valuesOf(model).kind);
  if (files.isEmpty) return showStatus('Waiting for a market.');
  showStatus('Starting…', 'cancel');
  try {
    const solved = await engine.call('solve', job());
    showGeneral(files.show(solved.messages.map(withoutFlags)), 'question note');
    showStatus(solved.summary);
    frame.srcdoc = solved.html;
    editor.open(solved);
    byId('outcome').hidden = false;
  } catch (error) {
    const { message, side, layouts } = error as Failure;
    showGeneral(files.show([], { message: withoutFlags(message), side, layouts }), 'problem');
    showStatus(layouts ? 'Waiting for your answer above.' : 'Not solved: see above.');
  }
}

async function addFiles(chosen: File[]): Promise<void> {
  // One byte past the limit is enough for the reader to refuse the file.
  const bytesOf = async (file: File) =>
    file.size > LIMITS.fileSize
      ? new Uint8Array(LIMITS.fileSize + 1)
      : new Uint8Array(await file.arrayBuffer());
  try {
    const sources = await Promise.all(
      chosen.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) })),
    );
    files.add(sources, showsExample || (chosen.length === 1 && /\.(json|ya?ml)$/i.test(chosen[0].name)));
    showsExample = false;
  } catch {
    showGeneral(['That could not be opened. Choose files, not folders.'], 'problem');
  }
}

async function download(format: string): Promise<void> {
  const content = format === 'html' ? frame.srcdoc : await engine.call('download', format as 'csv' | 'xlsx');
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  element('a', { href, download: format === 'html' ? 'report.html' : `matching.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

for (const [label, names] of Object.entries(EXAMPLES)) {
  const fetchSource = async (name: string) => ({
    name,
    bytes: new Uint8Array(await (await fetch(`examples/${name}`)).arrayBuffer()),
  });
  const onclick = async () => {
    files.add(await Promise.all(names.map(fetchSource)), true);
    showsExample = true;
  };
  byId('examples').append(element('button', { onclick }, label));
}

const upload = byId<HTMLInputElement>('upload');
upload.onchange = () => addFiles([...upload.files!]).then(() => (upload.value = ''));
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') void addFiles([...event.dataTransfer.files]);
  });
}
document.addEventListener('submit', (event) => event.preventDefault());
reading.onchange = model.onchange = byId('retry').onclick = solve;
byId('cancel').onclick = () => {
  engine.cancel();
  showStatus('Cancelled.', 'retry');
};
for (const button of document.querySelectorAll<HTMLElement>('[data-download]')) {
  button.onclick = () =>
    download(button.dataset.download!).catch(({ message }: Failure) => showStatus(message));
}
frame.onload = () => {
  const { body } = frame.contentDocument!;
  new ResizeObserver(() => (frame.style.height = `${body.offsetHeight + 1}px`)).observe(body);
};
