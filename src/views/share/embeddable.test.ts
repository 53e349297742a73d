import { expect, test } from 'vitest';
import { decodeView, encodeView } from '../../state/link';
import { embeddedView } from './embeddable';

const { view } = decodeView(
  'region=Ohio&region=Texas&model=renewal&renewal.generationMean=7&change=2024-12-15_0.5_0&scenario=name%3DSecret',
);
const link = (chart, withPinned) => encodeView(embeddedView(view, chart, withPinned), true);

test('the embed of a place’s cards names the place and no assumption', () => {
  expect(link('place', true)).toBe('v=1&screen=embed&region=Ohio&p.chart=place');
});

test('the embed of a chart has the pinned scenarios only when asked', () => {
  expect(link('cases', false)).toBe(
    'v=1&screen=embed&region=Ohio&region=Texas&model=renewal&renewal.generationMean=7&change=2024-12-15_0.5_0&p.chart=cases',
  );
  expect(link('cases', true)).toContain('Secret');
});
