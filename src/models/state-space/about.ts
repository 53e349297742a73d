import type { About } from '../contract';

export const about: About = {
  idea: 'Reported cases are only the infections that were found. The model keeps count of people who are infectious but not yet diagnosed, lets transmission drift from day to day, and asks which histories of the outbreak could have produced the reports.',
  assumptions: [
    'The chance of being diagnosed varies from day to day, but has no trend.',
    'Diagnosed people spread the disease as much as undiagnosed ones.',
    'The infectious period is about known. The data cannot tell it, and the reproduction number depends on it.',
    'The long-run trend in transmission carries on into the projection.',
  ],
  avoidWhen: [
    'Testing has changed a lot: more testing will look like more transmission.',
    'You need a firm count of undetected infections. That figure rests mostly on the assumptions.',
    'You want to look more than about two weeks ahead, or there are only a few cases a day.',
  ],
  credit:
    'Tianjian Zhou and Yuan Ji (2020), Semiparametric Bayesian inference for the transmission dynamics of COVID-19 with a state-space model, Contemporary Clinical Trials.',
  parameterLabels: {
    infectiousPeriod: 'Days infectious',
    undocumentedRatio0: 'Undetected per detected case at the start',
    startingRe: 'Starting reproduction number, on the trend',
    mu0: 'Log transmission rate at the start',
    mu1: 'Daily trend in log transmission',
    sigmaBeta: 'Size of swings in transmission',
    rho: 'Persistence of swings',
    eta: 'Diagnosis rate, link scale',
    sigmaGamma: 'Reporting noise',
    policyOnTransmission: 'Step in log transmission at the policy date',
    policyOnDiagnosis: 'Step in diagnosis at the policy date',
    columnOnTransmission: 'Effect of the column on log transmission',
    columnOnDiagnosis: 'Effect of the column on diagnosis',
  },
};
