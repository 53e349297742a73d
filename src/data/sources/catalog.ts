import { InputError } from '../input-error.ts';
import type { SourceFile } from './files';

/** A public source is this, and a reader in `readers/` that is named after its id. */
export interface SourceInfo {
  id: string;
  /** As shown in the picker. */
  title: string;
  /** One plain sentence. */
  description: string;
  credit: string;
  /** By the keys that its reader knows them by. A bundled source has none, and needs no network. */
  files?: Record<string, SourceFile>;
  /** The publisher still adds to it. */
  live?: boolean;
  /** What its series are like, so that the right code can be ready when they arrive. Dated and daily by default. */
  holds?: 'young outbreaks' | 'seasons';
}

const GITHUB = 'https://raw.githubusercontent.com';

/** Names the files of a publisher's folder, which a mirror keeps in one of its own. */
function folder(mirrored: string, published: string): (name: string, need?: 'optional') => SourceFile {
  return (name, need) => ({
    path: `${mirrored}/${name.split('/').at(-1)}`,
    url: encodeURI(`${GITHUB}/${published}/${name}`),
    optional: need === 'optional',
  });
}

const jhu = folder('jhu', 'CSSEGISandData/COVID-19/master/csse_covid_19_data');
const jhuSeries = (name: string, need?: 'optional'): SourceFile =>
  jhu(`csse_covid_19_time_series/time_series_covid19_${name}.csv`, need);
const places = jhu('UID_ISO_FIPS_LookUp_Table.csv', 'optional');

const watson = folder(
  'velocity',
  'gregorywatson/covidStateSird/621827a9089dd0e82d902c8777372fb24534908a/Data',
);
const STATE_FACTS = {
  stateOrders: watson('StateInterventionDates.csv', 'optional'),
  stateCovariates: watson('COVID-19 Location Covariates - AnalyticStates.csv', 'optional'),
};

const COVID_HUB = 'CDCgov/covid19-forecast-hub/main';
const fluHub = folder('flu-hub', 'cdcepi/FluSight-forecast-hub/main');
const LOCATIONS = 'auxiliary-data/locations.csv';

function versionedHub(hub: ReturnType<typeof folder>): SourceInfo['files'] {
  return {
    versions: hub('target-data/time-series.parquet'),
    locations: hub(LOCATIONS, 'optional'),
    ...STATE_FACTS,
  };
}

export const SOURCES: readonly SourceInfo[] = [
  {
    id: 'examples',
    title: 'Example outbreaks',
    description: 'Influenza in 1918, SARS in 2003 and three simulated tests. Built in.',
    credit: 'Examples bundled with Curvecast',
    holds: 'young outbreaks',
  },
  {
    id: 'simulated',
    title: 'Simulated country',
    description: 'An invented epidemic in 24 invented regions, where the truth is known. Built in.',
    credit: 'Simulated by Curvecast; not a real outbreak',
  },
  {
    id: 'cdc-covid',
    title: 'COVID-19 admissions, US (CDC)',
    description: 'Weekly hospital admissions by state since November 2024.',
    credit: 'US CDC, COVID-19 Forecast Hub',
    files: versionedHub(folder('covid-hub', COVID_HUB)),
    holds: 'seasons',
    live: true,
  },
  {
    id: 'cdc-flu',
    title: 'Influenza admissions, US (CDC)',
    description: 'Weekly hospital admissions by state since February 2022.',
    credit: 'US CDC, FluSight Forecast Hub',
    files: {
      admissions: fluHub('target-data/target-hospital-admissions.csv'),
      visits: fluHub('target-data/target-ed-visits-prop.csv', 'optional'),
      locations: fluHub(LOCATIONS, 'optional'),
      ...STATE_FACTS,
    },
    holds: 'seasons',
    live: true,
  },
  {
    id: 'cdc-rsv',
    title: 'RSV admissions, US (CDC)',
    description: 'Weekly hospital admissions by state since November 2024.',
    credit: 'US CDC, RSV Forecast Hub',
    files: versionedHub(folder('rsv-hub', 'CDCgov/rsv-forecast-hub/main')),
    holds: 'seasons',
    live: true,
  },
  {
    id: 'cdc-visits',
    title: 'Emergency visits, US counties (CDC)',
    description: 'The weekly share of visits for influenza, COVID-19 and RSV since October 2022.',
    credit: 'US CDC, National Syndromic Surveillance Program',
    files: { visits: folder('nssp', COVID_HUB)('auxiliary-data/nssp-raw-data/latest.parquet') },
    holds: 'seasons',
    live: true,
  },
  {
    id: 'jhu-measles',
    title: 'Measles, US counties (Johns Hopkins)',
    description: 'Daily confirmed cases since January 2025.',
    credit: 'JHU Measles Tracking Team, CC BY 4.0',
    files: { cases: folder('measles', 'CSSEGISandData/measles_data/main')('measles_county_all_updates.csv') },
    live: true,
  },
  {
    id: 'ecdc',
    title: 'Respiratory illness, Europe (ECDC)',
    description: 'Weekly rates of consultations by country and age since 2021.',
    credit: 'ECDC, ERVISS',
    files: { rates: folder('ecdc', 'EU-ECDC/Respiratory_viruses_weekly_data/main/data')('ILIARIRates.csv') },
    holds: 'seasons',
    live: true,
  },
  {
    id: 'jhu-global',
    title: 'COVID-19, countries (Johns Hopkins)',
    description: 'Daily cases, deaths and recoveries by country from January 2020. Ended in March 2023.',
    credit: 'Johns Hopkins University CSSE',
    files: {
      cases: jhuSeries('confirmed_global'),
      deaths: jhuSeries('deaths_global'),
      recovered: jhuSeries('recovered_global', 'optional'),
      places,
    },
  },
  {
    id: 'jhu-us',
    title: 'COVID-19, US states and counties (Johns Hopkins)',
    description: 'Daily cases and deaths by state and county from January 2020. Ended in March 2023.',
    credit: 'Johns Hopkins University CSSE',
    files: { cases: jhuSeries('confirmed_US'), deaths: jhuSeries('deaths_US'), places, ...STATE_FACTS },
  },
  {
    id: 'nyt-states',
    title: 'COVID-19, US states (New York Times)',
    description: 'Daily cases and deaths by state from January 2020. Ended in March 2023.',
    credit: 'The New York Times, from state and local health agencies',
    files: { totals: folder('nyt', 'nytimes/covid-19-data/master')('us-states.csv'), places, ...STATE_FACTS },
  },
];

export function filesOf({ files = {} }: SourceInfo): SourceFile[] {
  return Object.values(files);
}

export function findSource(id: string): SourceInfo | undefined {
  return SOURCES.find((source) => source.id === id);
}

export function sourceInfo(id: string): SourceInfo {
  const source = findSource(id);
  if (source) return source;
  throw new InputError(
    `There is no source "${id}". The sources are: ${SOURCES.map(({ id }) => id).join(', ')}.`,
  );
}
