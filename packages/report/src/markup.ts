/** Text that is already HTML or SVG. Everything else is escaped on its way in. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

/** Control characters, lone surrogates and non-characters have no place in XML, even as references. */
const UNWRITABLE = /[^\P{Cc}\n\t]|\p{Cs}|[\ufffe\uffff]/gu;

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(render).join('');
  if (part === false || part === undefined) return '';
  return String(part)
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(UNWRITABLE, '\ufffd');
}

/** A template tag for HTML and SVG. Attribute values must stand in quotes. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.reduce((text, string, i) => text + render(parts[i - 1]) + string));
}
