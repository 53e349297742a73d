import { runSuites } from './report';

await runSuites({
  'state-space': () => import('./suites/state-space'),
  models: () => import('./suites/models'),
  regions: () => import('./suites/regions'),
  richards: () => import('./suites/richards'),
  velocity: () => import('./suites/velocity'),
  forecast: () => import('./suites/forecast'),
  import: () => import('./suites/import'),
  browser: () => import('./suites/browser'),
  place: () => import('./suites/place'),
  scaling: () => import('./suites/scaling'),
  release: () => import('./suites/release'),
  'first-load': () => import('./suites/first-load'),
});
