// The commands take a project's data, and so may answer otherwise than the page that saved it.
import { listed } from '../data/import/decisions';
import type { Dataset } from '../data/series';
import { readingOf, type View } from '../state/view-shape';
import type { Arguments } from './command';

const flagOf = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Names the view's choices that change an answer, as flags, unless those were given. */
export function warnOfUnusedView(view: View, dataset: Dataset, args: Arguments): void {
  const choices = {
    disease: view.disease === dataset.disease ? undefined : view.disease,
    measure: view.measure === dataset.measure.name ? undefined : view.measure && JSON.stringify(view.measure),
    population: view.population,
    ...readingOf(view),
  };
  const unused = [
    ...Object.entries(choices).map(([key, value]) => [flagOf(key), value] as const),
    ...Object.values(view.settings).flatMap((overrides) =>
      Object.entries(overrides).map(([name, value]) => ['set', `${name}=${value}`] as const),
    ),
  ].flatMap(([flag, value]) => (value === undefined || args.has(flag) ? [] : `--${flag} ${value}`));
  if (unused.length > 0)
    console.error(
      `Only the project’s data are used, so the answers may differ from the page that saved it. Its view has ${listed(unused, 'and', Infinity)}.`,
    );
}
