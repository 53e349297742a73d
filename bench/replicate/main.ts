import { runSuites } from '../report';

await runSuites({
  'state-space': () => import('./state-space'),
  'hidden-sir': () => import('./hidden-sir'),
  richards: () => import('./richards'),
  velocity: () => import('./velocity'),
  renewal: () => import('./renewal'),
  nowcasts: () => import('./nowcasts'),
  'odd-reports': () => import('./odd-reports'),
  holidays: () => import('./holidays'),
  growth: () => import('./growth'),
  'growth-before': () => import('./growth-before'),
  'what-if': () => import('./what-if'),
  corrections: () => import('./corrections'),
  hubs: () => import('./hubs'),
  pandemic: () => import('./pandemic'),
  'own-data': () => import('./own-data'),
  'one-export': () => import('./one-export'),
  'other-sources': () => import('./other-sources'),
  'daily-files': () => import('./daily-files'),
  peaks: () => import('./peaks'),
  levelling: () => import('./levelling'),
});
