import { InputError } from '../input-error';
import { FILES, type SourceFile } from './files';

export interface SourceInfo {
  id: string;
  /** As shown in the picker. */
  title: string;
  /** One plain sentence. */
  description: string;
  credit: string;
  /** Empty for a bundled source, which needs no network. */
  files: readonly SourceFile[];
  /** The publisher still adds to it. */
  live?: boolean;
}

const STATE_FACTS = [FILES.stateOrders, FILES.stateCovariates];

export const SOURCES: readonly SourceInfo[] = [
  {
    id: 'examples',
    title: 'Example outbreaks',
    description: 'Influenza in 1918, SARS in 2003 and three simulated tests. Built in.',
    credit: 'Examples bundled with Curvecast',
    files: [],
  },
  {
    id: 'simulated',
    title: 'Simulated country',
    description: 'An invented epidemic in 24 invented regions, where the truth is known. Built in.',
    credit: 'Simulated by Curvecast; not a real outbreak',
    files: [],
  },
  {
    id: 'cdc-covid',
    title: 'COVID-19 admissions, US (CDC)',
    description: 'Weekly hospital admissions by state since November 2024, with every past version.',
    credit: 'US CDC, COVID-19 Forecast Hub',
    files: [FILES.covidAdmissions, FILES.covidLocations, ...STATE_FACTS],
    live: true,
  },
  {
    id: 'cdc-flu',
    title: 'Influenza admissions, US (CDC)',
    description: 'Weekly hospital admissions by state since February 2022.',
    credit: 'US CDC, FluSight Forecast Hub',
    files: [FILES.fluAdmissions, ...STATE_FACTS],
    live: true,
  },
  {
    id: 'jhu-global',
    title: 'COVID-19, countries (Johns Hopkins)',
    description: 'Daily cases, deaths and recoveries by country from January 2020. Ended in March 2023.',
    credit: 'Johns Hopkins University CSSE',
    files: [FILES.globalCases, FILES.globalDeaths, FILES.globalRecovered, FILES.places],
  },
  {
    id: 'jhu-us',
    title: 'COVID-19, US states and counties (Johns Hopkins)',
    description: 'Daily cases and deaths by state and county from January 2020. Ended in March 2023.',
    credit: 'Johns Hopkins University CSSE',
    files: [FILES.usCases, FILES.usDeaths, FILES.places, ...STATE_FACTS],
  },
  {
    id: 'nyt-states',
    title: 'COVID-19, US states (New York Times)',
    description: 'Daily cases and deaths by state from January 2020. Ended in March 2023.',
    credit: 'The New York Times, from state and local health agencies',
    files: [FILES.nytStates, FILES.places, ...STATE_FACTS],
  },
];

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
