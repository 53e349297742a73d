import { runSuites } from '../report';

await runSuites({
  'state-space': () => import('./state-space'),
  'hidden-sir': () => import('./hidden-sir'),
  richards: () => import('./richards'),
  velocity: () => import('./velocity'),
  hubs: () => import('./hubs'),
});
