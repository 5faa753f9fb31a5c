import { quote } from '@rsm/stable/internal';
import { SectionsBuilder, type SideBuilder } from '../input/side-builder.js';
import { type Document, LIST, MAP, TEXT } from './document.js';
import { valuesAt } from './lists.js';

/** Reads each place's list of sections. `order` is the node that says whether they are tied or ordered. */
export function readSections(
  document: Document,
  lists: readonly (readonly [place: string, list: number])[],
  order: number | undefined,
  places: SideBuilder,
): void {
  if (lists.length === 0) return;
  const sections = (places.sections = new SectionsBuilder(places, 'Section', places.place, document.place));
  if (order !== undefined && !['tied', 'ordered'].includes(document.text(order)))
    document.problem(
      'bad-value',
      order,
      `found ${quote(document.text(order))}: expected "tied" or "ordered".`,
    );
  if (order !== undefined) sections.isOrdered = document.text(order) === 'ordered';

  /** Column → section → its values. */
  const attributes = new Map<string, string[][]>();
  for (const [, list] of lists) {
    const place = places.find(document.id(list - 1));
    for (const node of document.expect(list, LIST, 'a list of sections') ? document.items(list) : []) {
      if (!document.expect(node, MAP, 'a section, such as { "name": "open", "capacity": 20 }')) continue;
      const fields = document.fields(node, ['name', 'capacity', 'minimum', 'attributes']);
      const [name, capacity, minimum, own] = ['name', 'capacity', 'minimum', 'attributes'].map((field) =>
        fields.get(field),
      );
      const isNamed = name !== undefined && document.expect(name, TEXT, 'a name');
      const section = sections.declareSection(place, isNamed ? document.text(name) : '', node);
      if (capacity !== undefined)
        sections.setCapacity(section, document.text(capacity), () => document.place(capacity));
      if (minimum !== undefined)
        sections.setMinimum(section, document.text(minimum), () => document.place(minimum));
      if (own === undefined || !document.expect(own, MAP, 'a map of column → values')) continue;
      for (const [heading, values] of document.fields(own)) {
        if (!attributes.has(heading)) attributes.set(heading, []);
        attributes.get(heading)![section] = valuesAt(document, values);
      }
    }
  }
  for (const [heading, values] of attributes)
    sections.attributes.push({ heading, values: sections.ids.map((_, section) => values[section] ?? []) });
}
