// Learns the typical years and the correction, from all the seasons and from all but each one, and writes them to the source.
import { writeFileSync } from 'node:fs';
import { SEASONAL_DISEASES } from '../../src/data/seasonal';
import { LEARNT_SEASONS, type Learnt } from '../../src/models/ensemble/prior/load';
import { exampleSets, loadGroups } from './examples';
import { fitNetwork } from './fit-network';
import { printRevisionProfile } from './revision-profile';
import { yearShape } from './year-shape';

const FOLDER = 'src/models/ensemble/prior/learnt';

function rounded(_: string, value: unknown): unknown {
  if (value instanceof Float64Array) return [...value];
  return typeof value === 'number' ? Number(value.toFixed(3)) : value;
}

const groups = await loadGroups();
const sets = await exampleSets(groups);
for (const left of [undefined, ...LEARNT_SEASONS]) {
  const seasons = LEARNT_SEASONS.filter((season) => season !== left);
  const shapes = SEASONAL_DISEASES.map((name) => [
    name,
    yearShape(
      groups.filter(({ disease }) => disease === name),
      seasons,
    ),
  ]);
  const years = Object.fromEntries(shapes) as Learnt['years'];
  const path = `${FOLDER}/${left ? `without-${left}` : 'all'}.json`;
  writeFileSync(path, `${JSON.stringify({ years, network: fitNetwork(sets, years, seasons) }, rounded)}\n`);
  console.log(`Wrote ${path}.`);
}
await printRevisionProfile();
