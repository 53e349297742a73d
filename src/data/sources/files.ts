export interface SourceFile {
  /** Its place in a mirror folder. */
  path: string;
  url: string;
  /** The source is of use without it, so a mirror or publisher may lack it. */
  optional?: boolean;
}

/** Resolves to undefined if there is no such file, and rejects on any other failure. */
export type ReadFile = (file: SourceFile) => Promise<Uint8Array<ArrayBuffer> | undefined>;

/** The bytes of a source's files. Only an optional file can be absent. */
export type Downloads = ReadonlyMap<SourceFile, Uint8Array<ArrayBuffer>>;

export const PUBLISHER_ORIGIN = 'https://raw.githubusercontent.com';

const JHU = 'CSSEGISandData/COVID-19/master/csse_covid_19_data';
const JHU_SERIES = `${JHU}/csse_covid_19_time_series`;
const COVID_HUB = 'CDCgov/covid19-forecast-hub/main';
const WATSON = 'gregorywatson/covidStateSird/621827a9089dd0e82d902c8777372fb24534908a/Data';

function file(mirrorFolder: string, publisherFolder: string, name: string, optional = false): SourceFile {
  const url = `${PUBLISHER_ORIGIN}/${publisherFolder}/${encodeURIComponent(name)}`;
  return { path: `${mirrorFolder}/${name}`, url, optional };
}

export const FILES = {
  globalCases: file('jhu', JHU_SERIES, 'time_series_covid19_confirmed_global.csv'),
  globalDeaths: file('jhu', JHU_SERIES, 'time_series_covid19_deaths_global.csv'),
  globalRecovered: file('jhu', JHU_SERIES, 'time_series_covid19_recovered_global.csv', true),
  usCases: file('jhu', JHU_SERIES, 'time_series_covid19_confirmed_US.csv'),
  usDeaths: file('jhu', JHU_SERIES, 'time_series_covid19_deaths_US.csv'),
  places: file('jhu', JHU, 'UID_ISO_FIPS_LookUp_Table.csv', true),
  nytStates: file('nyt', 'nytimes/covid-19-data/master', 'us-states.csv'),
  covidAdmissions: file('covid-hub', `${COVID_HUB}/target-data`, 'time-series.parquet'),
  covidLocations: file('covid-hub', `${COVID_HUB}/auxiliary-data`, 'locations.csv', true),
  fluAdmissions: file(
    'flu-hub',
    'cdcepi/FluSight-forecast-hub/main/target-data',
    'target-hospital-admissions.csv',
  ),
  stateOrders: file('velocity', WATSON, 'StateInterventionDates.csv', true),
  stateCovariates: file('velocity', WATSON, 'COVID-19 Location Covariates - AnalyticStates.csv', true),
};

export function fileName(file: SourceFile): string {
  return file.path.slice(file.path.indexOf('/') + 1);
}
