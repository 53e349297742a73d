import type { Series } from '../../../data/series';

export type Searchable = Pick<Series, 'region' | 'population' | 'counties' | 'code'>;

/** Without case, accents or punctuation, so that "cote d'ivoire" and "st louis" are found. */
function plain(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .toLowerCase();
}

/** Gives the regions that contain every word typed: the closest names first, and among those the largest. */
export function regionSearch(regions: readonly Searchable[]): (query: string) => readonly Searchable[] {
  let index: { series: Searchable; name: string }[] | undefined;
  return (query) => {
    const typed = plain(query);
    if (typed === '')
      return query.trim() === '' ? regions : regions.filter(({ region }) => region.includes(query.trim()));
    index ??= regions
      .flatMap((series) => [
        series,
        ...(series.counties ?? []).flatMap(({ name }) => (name === series.region ? [] : { region: name })),
      ])
      .map((series) => ({ series, name: plain(series.region) }));
    // People say "Cook County", and most data do not.
    const isWritten = index.some(({ name }) => name.includes(typed));
    const words = (isWritten ? typed : typed.replace(/ (county|parish)\b/, '')).split(' ');
    const rank = (name: string): number =>
      name === typed ? 0 : name.startsWith(typed) ? 1 : ` ${name}`.includes(` ${words[0]}`) ? 2 : 3;
    return index
      .filter(({ series, name }) => series.code === typed || words.every((word) => name.includes(word)))
      .map(({ series, name }) => ({ series, rank: rank(name) }))
      .sort((a, b) => a.rank - b.rank || (b.series.population ?? 0) - (a.series.population ?? 0))
      .map(({ series }) => series);
  };
}
