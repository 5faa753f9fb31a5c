/** The report's own script. Its source text goes into the page, so it may use nothing from outside itself. */
export function behaviour(): void {
  const table = document.querySelector<HTMLTableElement>('#matching')!;
  const rows = [...table.tBodies[0].rows];
  const search = document.querySelector<HTMLInputElement>('#search')!;
  search.addEventListener('input', () => {
    const [wanted, ...names] = [
      search.value.trim(),
      ...rows.map((row) => `${row.cells[0].textContent}\n${row.cells[1].textContent}`),
    ].map((text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase());
    rows.forEach((row, i) => (row.hidden = !names[i].includes(wanted)));
    document.querySelector('#shown')!.textContent =
      `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows`;
  });

  const collator = new Intl.Collator(undefined, { numeric: true });
  const headings = [...table.tHead!.rows[0].cells];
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
