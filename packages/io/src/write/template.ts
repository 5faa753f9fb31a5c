import { workbook } from './sheets.js';

const choices = (count: number) => Array.from({ length: count }, (_, i) => `Choice ${i + 1}`);

/** An empty workbook that is read as it stands, once it is filled in. */
export function writeTemplate(): Promise<Uint8Array> {
  const notes = [
    'How to fill this in',
    'Applicants: a row for each person, with their choices best first. Spell each as it stands on the Projects sheet.',
    'Projects: a row for each thing that can be chosen, with its seats. Below its minimum it does not run.',
    'If a project ranks its applicants, list them best first. If none does, leave those columns empty, and say when asked that the projects accept everyone.',
    'Add columns for more choices. Equal choices share a cell, with a semicolon between them.',
  ];
  return workbook([
    { name: 'Applicants', rows: [['Name', 'Email', ...choices(5)]] },
    { name: 'Projects', rows: [['Name', 'Seats', 'Minimum', ...choices(5)]] },
    { name: 'Notes', rows: notes.map((text) => [text]) },
  ]);
}
