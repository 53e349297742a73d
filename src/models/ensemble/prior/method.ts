// The code that uses the priors. It loads with them, as other diseases have no need of it.
export { SeasonPath, seasonDoubt } from '../season-path';
export { correctOutlooks } from './correct';
