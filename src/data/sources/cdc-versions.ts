import type { Disease } from '../diseases';
import { type History, hubContents, locationCode } from './cdc-hub';
import type { Contents } from './contents';
import type { Download, Downloads } from './files';
import { dayIn, eachGroup, numberIn } from './parquet-table';
import { settlerFor } from './repeats';
import { entryOf } from './reports';

type Reports = NonNullable<History['changes']>;

const COLUMNS = {
  // The hubs' documentation calls it `date`.
  weeks: { names: ['target_end_date', 'date'] },
  versions: { names: ['as_of'] },
  codes: { names: ['location'] },
  targets: { names: ['target'] },
  values: { names: ['observation'] },
};

/** The hub repeats every week in every version. Only the values that changed are kept. */
function historyOf(reports: Reports, settled: ReturnType<typeof settlerFor>): History {
  const latest: History['latest'] = new Map();
  const changes = reports
    .sort((a, b) => a.published - b.published || a.week - b.week)
    .filter(({ published, week, value }, k) => {
      const next = reports[k + 1];
      if (next?.published === published && next.week === week) {
        next.value = settled(value, next.value);
        return false;
      }
      if (Object.is(latest.get(week), value)) return false;
      latest.set(week, value);
      return true;
    });
  return { latest, changes };
}

/** A hub's file of every version of its targets. `name` is the disease as they write it. */
export async function readVersionedHub(
  downloads: Downloads,
  name: string,
  disease: Disease,
): Promise<Contents> {
  const file = downloads.versions as Download;
  const byTarget = new Map<unknown, Map<string, Reports>>([
    [`wk inc ${name} hosp`, new Map()],
    [`wk inc ${name} prop ed visits`, new Map()],
  ]);
  await eachGroup(file, COLUMNS, ({ weeks, versions, codes, targets, values }, length) => {
    for (let i = 0; i < length; i++) {
      const byLocation = byTarget.get(targets[i]);
      if (!byLocation) continue;
      entryOf(byLocation, locationCode(codes[i]), () => []).push({
        published: dayIn(file, versions[i]),
        week: dayIn(file, weeks[i]),
        value: numberIn(file, values[i]),
      });
    }
  });
  const settled = settlerFor(file);
  const [admissions, visits] = [...byTarget.values()].map(
    (byLocation) => new Map([...byLocation].map(([code, reports]) => [code, historyOf(reports, settled)])),
  );
  return hubContents(downloads, file, { name, disease, admissions, visits });
}
