import { expect, test } from 'vitest';
import { fromNewYear, isoDay } from './days';

test('counts from the nearest New Year, in whatever order the days are asked for', () => {
  const days = [
    '2024-12-24',
    '2025-07-04',
    '2025-07-05',
    '2024-07-03',
    '2024-07-04',
    '2024-07-05',
    '1918-01-02',
  ];
  expect(days.map((day) => fromNewYear(isoDay(day)))).toEqual([-8, 184, -180, 184, 185, -180, 1]);
});
