import type { Layout, ReadOptions, Source } from '@rsm/round/internal';
import { byId, element } from './dom.js';
import type { Failure } from './engine.js';

const ROLES = {
  left: 'Left side, or whole market',
  right: 'Right side',
  capacities: 'Capacities, right side',
  leftCapacities: 'Capacities, left side',
};

const ANSWERS: Record<Layout, string> = {
  scores: 'Scores: high is better',
  ranks: 'Ranks: 1 is best',
  lists: 'A row of choices per agent',
  columns: 'A column of choices per agent',
  pairs: 'A row per agent and choice',
};

type Role = keyof typeof ROLES;

interface Upload {
  readonly source: Source;
  role: Role;
}

/** The files in hand: what each is for, how it was read, and what is wrong with it. */
export class FilePanel {
  private uploads: Upload[] = [];
  private layouts: Pick<ReadOptions, 'leftLayout' | 'rightLayout'> = {};

  constructor(private readonly onChange: () => void) {}

  get isEmpty(): boolean {
    return this.uploads.length === 0;
  }

  /** Joins the files in hand, in place of any of the same name, unless told to `replace` them all. */
  add(sources: Source[], replace: boolean): void {
    if (replace) this.uploads = [];
    const looksLeft = ({ name }: Source) => +/left|student|resident|applicant|mentee|candidate/i.test(name);
    for (const source of sources.toSorted((a, b) => looksLeft(b) - looksLeft(a))) {
      const earlier = this.uploads.find((upload) => upload.source.name === source.name);
      this.uploads = this.uploads.filter((upload) => upload !== earlier);
      const free =
        (['left', 'right', 'capacities'] as const).find((role) => !this.withRole(role)) ?? 'leftCapacities';
      this.uploads.push({
        source,
        role: earlier?.role ?? (/capacit|seats|quota/i.test(source.name) ? 'capacities' : free),
      });
    }
    this.changed();
  }

  /** The files as `readMarket` takes them. */
  input(): { sources: Source[]; options: ReadOptions } {
    const clash = this.uploads.find((upload) => upload !== this.withRole(upload.role));
    if (clash) throw new Error(`${clash.source.name}: another file has this role. Change it, or remove one.`);
    if (!this.withRole('left'))
      throw new Error('No file holds the left side or a whole market. Add one, or change a role.');
    const [left, right, capacities, leftCapacities] = Object.keys(ROLES).map(
      (role) => this.withRole(role as Role)?.source,
    );
    return {
      sources: right ? [left!, right] : [left!],
      options: { capacities, leftCapacities, ...this.layouts },
    };
  }

  /** Puts each message by the file that it begins with. Returns the messages that belong to none. */
  show(messages: readonly string[], failure?: Failure): string[] {
    const ownerOf = (line: string) =>
      this.uploads
        .filter(({ source }) => line.startsWith(source.name))
        .sort((a, b) => b.source.name.length - a.source.name.length)[0];
    const lines = failure ? failure.message.split('\n') : messages;
    byId('files').replaceChildren(
      ...this.uploads.map((upload) => {
        const own = lines
          .filter((line) => ownerOf(line) === upload)
          .map((line) => {
            const rest = line.slice(upload.source.name.length);
            return /^[:,] /.test(rest) ? rest[2].toUpperCase() + rest.slice(3) : line;
          });
        const body = !failure
          ? own.map((line) => element('p', { className: 'note' }, line))
          : own.length > 0
            ? [
                failure.layouts
                  ? this.question(own[0], failure)
                  : element('div', { className: 'problem', role: 'alert' }, own.join('\n')),
              ]
            : [];
        return element('li', {}, this.controls(upload), ...body);
      }),
    );
    return lines.filter((line) => !ownerOf(line));
  }

  private question(text: string, { side, layouts }: Failure): HTMLElement {
    const answer = (layout: Layout) => () => {
      this.layouts = { ...this.layouts, [`${side}Layout`]: layout };
      this.onChange();
    };
    const buttons = layouts!.map((layout) => element('button', { onclick: answer(layout) }, ANSWERS[layout]));
    return element(
      'div',
      { className: 'question', role: 'alert' },
      element('p', {}, text.replace(/Choose with .*/, 'Which is it?')),
      element('p', { className: 'buttons' }, ...buttons),
    );
  }

  private controls(upload: Upload): HTMLElement {
    const { name } = upload.source;
    const options = Object.entries(ROLES).map(([value, label]) =>
      element('option', { value, selected: value === upload.role }, label),
    );
    const role = element('select', { ariaLabel: `The role of ${name}` }, ...options);
    role.onchange = () => {
      const displaced = this.withRole(role.value as Role);
      if (displaced) displaced.role = upload.role;
      upload.role = role.value as Role;
      this.changed();
    };
    const remove = element('button', { ariaLabel: `Remove ${name}` }, 'Remove');
    remove.onclick = () => {
      this.uploads = this.uploads.filter((other) => other !== upload);
      this.changed();
    };
    return element('div', { className: 'buttons' }, element('strong', {}, name), role, remove);
  }

  private withRole(role: Role): Upload | undefined {
    return this.uploads.find((upload) => upload.role === role);
  }

  private changed(): void {
    this.layouts = {};
    this.show([]);
    this.onChange();
  }
}
