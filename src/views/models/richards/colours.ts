import { seriesColour } from '../../../charts/palette';

export const CURVE = seriesColour(0);
/** For dots and thin lines, which would be lost in the grey of the reported bars. */
export const MUTED = 'var(--ink-3)';
