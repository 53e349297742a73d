// What one export showed, and a later one may be too short to. It is kept with the choices of the main file.
import type { Dataset } from './series';

/** The first period since running totals last started afresh, and the name of a row of totals that is left out. */
type Note = 'counts-from' | 'total-row';

export function noteIn({ recipe }: Dataset, note: Note): string | undefined {
  return recipe?.[0].options[note]?.toString();
}

export function withNote(dataset: Dataset, note: Note, text: string | undefined): Dataset {
  if (text === undefined) return dataset;
  const recipe = dataset.recipe?.map((entry, i) =>
    i === 0 ? { ...entry, options: { ...entry.options, [note]: text } } : entry,
  );
  return { ...dataset, recipe };
}
