// `Density` with the logit link, from `position` to `gradient`.
import {
  ARRAY,
  constants,
  days,
  dimension,
  earlierDays,
  earlierReports,
  gradient,
  noise,
  position,
  reports,
  terms,
  transmissionTerms,
} from './inputs';
import { addScaled, divide, dot, exp, expInto, get, log, logInto, put, skip } from './vectors';

/** exp(x[t]), the force of infection. */
const force = memory.data(ARRAY, 16);
const infectious = memory.data(ARRAY, 16);
const undocumented = memory.data(ARRAY, 16);
const undiagnosed = memory.data(ARRAY, 16);
const susceptible = memory.data(ARRAY, 16);
const documentedSlope = memory.data(ARRAY, 16);
const odds = memory.data(ARRAY, 16);
const transmissionResidual = memory.data(ARRAY, 16);
const diagnosisResidual = memory.data(ARRAY, 16);
const pull = memory.data(ARRAY, 16);
const pullByInfectious = memory.data(ARRAY, 16);
const byHidden = memory.data(ARRAY, 16);

export function logDensity(): f64 {
  const ratio = exp(get(position, 0));
  const period = 1 + exp(get(position, days));
  if (!runEpidemic(ratio, 1 - 1 / period)) return -Infinity;
  fillResiduals();
  fillPull();
  const squares =
    dot(pull, transmissionResidual, days - 1) +
    get(noise, 1) * dot(diagnosisResidual, diagnosisResidual, days);
  return -0.5 * squares + scoreEpidemic(ratio, period) + scoreCoefficients();
}

function runEpidemic(ratio: f64, stay: f64): bool {
  const perPerson = get(constants, 0);
  let documented = 0.0;
  let slope = 0.0;
  for (let i = 0; i < earlierDays; i++) {
    slope = stay * slope + documented;
    documented = stay * documented + get(earlierReports, i);
  }
  let hidden = documented * ratio;
  let share = 1 - (documented + hidden) * perPerson;
  expInto(skip(position, 1), days, force);
  for (let t = 0, count = days; t < count; t++) {
    const left = stay * hidden - get(reports, t);
    if (!(left > 0 && left < 1e300 && share > 0)) return false;
    put(undiagnosed, t, left);
    put(infectious, t, hidden + documented);
    put(undocumented, t, hidden);
    put(susceptible, t, share);
    put(documentedSlope, t, slope);
    hidden = left + share * get(force, t);
    slope = stay * slope + documented;
    documented = stay * documented + get(reports, t);
    share *= 1 - get(force, t) * perPerson;
  }
  return true;
}

/** That of the coefficient at this index of the position. */
function termOf(index: i32): usize {
  return skip(terms, (index - days - 1) * (2 + days));
}

function isOfTransmission(index: i32): bool {
  return index <= days + transmissionTerms;
}

function fillResiduals(): void {
  logInto(infectious, days, transmissionResidual);
  addScaled(skip(position, 1), -1, transmissionResidual, days, transmissionResidual);
  divide(reports, undiagnosed, days, odds);
  logInto(odds, days, diagnosisResidual);
  for (let i = days + 1; i < dimension; i++) {
    const residual = isOfTransmission(i) ? transmissionResidual : diagnosisResidual;
    addScaled(residual, -get(position, i), skip(termOf(i), 2), days, residual);
  }
}

/** The AR(1)'s tridiagonal precision times the residuals. No report depends on the last day's. */
function fillPull(): void {
  const e = transmissionResidual;
  const rho = get(noise, 0);
  const precision = get(noise, 2);
  const inner = precision * (1 + rho * rho);
  const neighbour = precision * rho;
  const last = days - 2;
  put(pull, 0, precision * get(e, 0) - neighbour * get(e, 1));
  for (let t = 1; t < last; t++)
    put(pull, t, inner * get(e, t) - neighbour * (get(e, t - 1) + get(e, t + 1)));
  put(pull, last, precision * get(e, last) - neighbour * get(e, last - 1));
  put(pull, last + 1, 0);
}

/** The backward pass. Fills the gradient up to the period's, and returns the log prior of the ratio and the period. */
function scoreEpidemic(ratio: f64, period: f64): f64 {
  const perPerson = get(constants, 0);
  const diagnosisPrecision = get(noise, 1);
  const stay = 1 - 1 / period;
  let byLogStay = 0.0;
  for (let t = 0, count = days; t < count; t++) {
    const byLogHidden = diagnosisPrecision * get(diagnosisResidual, t) * (1 + get(odds, t));
    put(byHidden, t, byLogHidden);
    byLogStay += byLogHidden;
  }
  divide(byHidden, undocumented, days, byHidden);
  divide(pull, infectious, days, pullByInfectious);

  let byInfectious = get(byHidden, days - 1);
  let byShare = 0.0;
  let byStay = byLogStay / stay - dot(byHidden, documentedSlope, days);
  for (let t = days - 2; t >= 0; t--) {
    const byShareToday = get(force, t) * (byInfectious - byShare * perPerson);
    put(gradient, t + 1, get(susceptible, t) * byShareToday - get(pull, t));
    byStay += byInfectious * get(infectious, t);
    byInfectious = stay * byInfectious + (get(pullByInfectious, t) + get(byHidden, t));
    byShare += byShareToday;
  }

  const ratioShape = get(constants, 1);
  const ratioRate = get(constants, 2);
  const periodPower = get(constants, 3) - 1;
  const periodRate = get(constants, 4);
  const byStart = byInfectious - byShare * perPerson;
  byStay += byStart * (1 + ratio) * get(documentedSlope, 0);
  put(gradient, 0, byStart * get(undocumented, 0) + ratioShape - ratioRate * ratio);
  put(gradient, days, (byStay / period + periodPower) * stay - periodRate * (period - 1) + 1);
  const ofRatio = ratioShape * get(position, 0) - ratioRate * ratio;
  return ofRatio + periodPower * log(period) - periodRate * period + get(position, days);
}

/** Fills the coefficients' gradient, and returns their log prior. */
function scoreCoefficients(): f64 {
  let logPrior = 0.0;
  for (let i = days + 1; i < dimension; i++) {
    const term = termOf(i);
    const ofData = isOfTransmission(i)
      ? dot(skip(term, 2), pull, days)
      : get(noise, 1) * dot(skip(term, 2), diagnosisResidual, days);
    const standardised = (get(position, i) - get(term, 0)) / get(term, 1);
    put(gradient, i, ofData - standardised / get(term, 1));
    logPrior -= 0.5 * standardised * standardised;
  }
  return logPrior;
}
