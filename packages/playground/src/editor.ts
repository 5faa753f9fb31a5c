import type { SideName } from '@rsm/round/internal';
import { byId, element } from './dom.js';
import type { Answer, Engine, Failure } from './engine.js';
import type { Edits } from './session.js';

/** A longer list shows only this many entries. */
const SHOWN = 2000;

/** Lets a person reorder lists, and says at once whether the matching survives. */
export class Editor {
  private readonly side = byId<HTMLFormElement>('picker').elements.namedItem('side') as HTMLSelectElement;
  private readonly agent = byId<HTMLFormElement>('picker').elements.namedItem('agent') as HTMLInputElement;
  private sides!: Answer<'solve'>['sides'];
  private edits!: Edits;
  private list!: Answer<'list'>;

  constructor(private readonly engine: Engine) {
    this.side.onchange = () => this.pick(this.side.value as SideName);
    this.agent.onchange = () => this.load();
    byId('undo').onclick = () => this.reset();
  }

  open({ sides, start }: Answer<'solve'>): void {
    this.sides = sides;
    this.edits = { left: new Map(), right: new Map() };
    this.side.replaceChildren(
      ...Object.entries(sides).map(([value, { label }]) => element('option', { value }, label)),
    );
    this.pick(start.side, start.name);
  }

  private reset(): void {
    this.edits = { left: new Map(), right: new Map() };
    void this.load();
  }

  private pick(side: SideName, name = this.sides[side].names[0] ?? ''): void {
    this.side.value = side;
    this.agent.value = name;
    byId('agents').replaceChildren(...this.sides[side].names.map((value) => element('option', { value })));
    void this.load();
  }

  private async load(): Promise<void> {
    try {
      this.list = await this.engine.call('list', this.side.value as SideName, this.agent.value);
    } catch (failure) {
      byId('list').replaceChildren(
        element('p', { className: 'problem', role: 'alert' }, (failure as Failure).message),
      );
      return;
    }
    const { side, agent, entries } = this.list;
    const place = new Map(this.edits[side].get(agent)?.map((other, i) => [other, i]));
    if (place.size > 0) entries.sort((a, b) => place.get(a.other)! - place.get(b.other)!);
    this.draw();
    await this.judge();
  }

  private move(from: number, to: number): void {
    const { side, agent, entries } = this.list;
    if (to < 0 || to >= Math.min(entries.length, SHOWN) || from === to) return;
    entries.splice(to, 0, ...entries.splice(from, 1));
    this.edits[side].set(
      agent,
      entries.map(({ other }) => other),
    );
    this.draw();
    (byId('list').children[to] as HTMLElement).focus();
    void this.judge();
  }

  private draw(): void {
    const { entries } = this.list;
    let dragged: number | undefined;
    const items = entries.slice(0, SHOWN).map(({ name, isPartner }, i) => {
      const arrow = (step: number, sign: string, word: string) =>
        element(
          'button',
          {
            ariaLabel: `Move ${name} ${word}`,
            tabIndex: -1,
            disabled: !entries[i + step],
            onclick: () => this.move(i, i + step),
          },
          sign,
        );
      const item = element(
        'li',
        { draggable: true, tabIndex: 0, className: isPartner ? 'partner' : '' },
        element('span', { className: 'note' }, String(i + 1)),
        element('span', { className: 'name' }, name),
        isPartner ? element('span', { className: 'note' }, 'matched') : '',
        arrow(-1, '↑', 'up'),
        arrow(1, '↓', 'down'),
      );
      item.onkeydown = (event) => {
        if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
        event.preventDefault();
        this.move(i, event.key === 'ArrowUp' ? i - 1 : i + 1);
      };
      item.ondragstart = () => (dragged = i);
      item.ondragend = () => (dragged = undefined);
      item.ondragover = (event) => event.preventDefault();
      item.ondrop = () => this.move(dragged ?? i, i);
      return item;
    });
    const note =
      entries.length === 0
        ? 'This list is empty.'
        : entries.length > SHOWN
          ? `Only the first ${SHOWN} entries are shown.`
          : '';
    byId('list').replaceChildren(...items, note);
  }

  private async judge(): Promise<void> {
    const changed = this.edits.left.size + this.edits.right.size;
    const { count, reasons } = await this.engine.call('tryEdits', this.edits);
    const heading =
      count > 0
        ? `✗ The matching breaks: ${count} ${count === 1 ? 'pair blocks' : 'pairs block'}.`
        : changed > 0
          ? '✓ The matching survives.'
          : '✓ The matching is stable. Move an entry to test it.';
    byId('verdict').className = count > 0 ? 'broken' : '';
    byId('verdict').replaceChildren(
      element('p', {}, element('strong', {}, heading)),
      ...reasons.map((reason) => element('p', {}, reason)),
    );
    byId<HTMLButtonElement>('undo').disabled = changed === 0;
  }
}
