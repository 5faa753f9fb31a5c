/** What a typed name shares with the name that it means. Its source text goes into the report too. */
export const folded = (text: string): string =>
  text
    .trim()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/^(\d+)\.0+$/, '$1');

/** The report's own script. Its source text goes into the page, so it may use nothing but its argument. */
export function behaviour(fold: typeof folded): void {
  const table = document.querySelector<HTMLTableElement>('#matching')!;
  const rows = [...table.tBodies[0].rows];
  const search = document.querySelector<HTMLInputElement>('#search')!;
  const scope = document.querySelector<HTMLSelectElement>('#scope')!;
  const headings = [...table.tHead!.rows[0].cells];
  const filter = () => {
    // "project 34" looks among the projects. A name given whole shows that name alone, and not 134 or 340.
    const [first, ...words] = search.value.trim().split(' ');
    const named =
      words.length > 0 && /^\d/.test(words[0])
        ? [0, 1].find((at) => fold(scope.options[at + 1].text) === fold(first))
        : undefined;
    const cellsOf = (row: HTMLTableRowElement, at: number[]) =>
      at.map((column) => fold(row.cells[column].textContent));
    const holds = (text: string, at: number[]) => rows.some((row) => cellsOf(row, at).includes(text));
    const inScope = scope.value ? [Number(scope.value)] : [0, 1];
    const isPrefixed = named !== undefined && !holds(fold(search.value), inScope);
    const [wanted, columns] = isPrefixed ? [fold(words.join(' ')), [named]] : [fold(search.value), inScope];
    const isWhole = holds(wanted, columns);
    for (const row of rows)
      row.hidden = !cellsOf(row, columns).some((name) => (isWhole ? name === wanted : name.includes(wanted)));
    document.querySelector('#shown')!.textContent =
      `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows`;
  };
  for (const control of [search, scope]) control.addEventListener('input', filter);

  const collator = new Intl.Collator(undefined, { numeric: true });
  headings.forEach((heading, column) =>
    heading.addEventListener('click', () => {
      const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      for (const other of headings) other.removeAttribute('aria-sort');
      heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      rows.sort((a, b) => {
        const [x, y] = [a, b].map((row) => row.cells[column].textContent);
        return +!x - +!y || sign * collator.compare(x, y);
      });
      table.tBodies[0].append(...rows);
    }),
  );

  for (const rotation of document.querySelectorAll<SVGElement>('.rotation')) {
    rotation.tabIndex = 0;
    rotation.setAttribute('role', 'button');
    rotation.addEventListener('click', () => {
      document.querySelector('.rotation[aria-pressed]')?.removeAttribute('aria-pressed');
      rotation.setAttribute('aria-pressed', 'true');
      document.querySelector('#moves')!.textContent = rotation.querySelector('title')!.textContent;
    });
    rotation.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      rotation.dispatchEvent(new Event('click'));
    });
  }

  for (const zoom of document.querySelectorAll<HTMLInputElement>('.zoom')) {
    const picture = zoom.closest('.legend')!.nextElementSibling!;
    const svg = picture.querySelector('svg')!;
    new ResizeObserver(
      () => (zoom.parentElement!.hidden = svg.width.baseVal.value <= picture.clientWidth),
    ).observe(picture);
    zoom.addEventListener('change', () => picture.classList.toggle('zoomed', zoom.checked));
  }
}
