import type { About } from '../../models/contract';

const ABOUT = import.meta.glob<About>('../../models/*/about.ts', { eager: true, import: 'about' });

export function aboutModel(id: string): About {
  return ABOUT[`../../models/${id}/about.ts`];
}
