import { LIMITS } from './import/limits';

/** Numbers as JSON holds them: null is NaN, and `[value, count]` is a run of one value. */
export type Packed = (number | null | [number | null, number])[];

const SHORTEST_RUN = 5;

export function packed(values: Float64Array | Int32Array): Packed {
  const items: Packed = [];
  for (let i = 0; i < values.length; ) {
    let end = i + 1;
    while (end < values.length && Object.is(values[end], values[i])) end++;
    const value = Number.isNaN(values[i]) ? null : values[i];
    if (end - i >= SHORTEST_RUN) items.push([value, end - i]);
    else for (let k = i; k < end; k++) items.push(value);
    i = end;
  }
  return items;
}

const isValue = (value: unknown): boolean => value === null || Number.isFinite(value);

const lengthOf = (items: Packed): number =>
  items.reduce<number>((length, item) => length + (Array.isArray(item) ? item[1] : 1), 0);

export function isPacked(items: unknown): items is Packed {
  const isItem = (item: unknown): boolean =>
    Array.isArray(item) ? isValue(item[0]) && Number.isInteger(item[1]) && item[1] > 0 : isValue(item);
  return Array.isArray(items) && items.every(isItem) && lengthOf(items) <= LIMITS.counts;
}

export function unpacked(items: Packed): Float64Array {
  const values = new Float64Array(lengthOf(items));
  let at = 0;
  for (const item of items) {
    if (Array.isArray(item)) {
      values.fill(item[0] ?? Number.NaN, at, at + item[1]);
      at += item[1];
    } else values[at++] = item ?? Number.NaN;
  }
  return values;
}
