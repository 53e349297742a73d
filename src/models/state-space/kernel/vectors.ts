// Arrays of f64 by their address, and loops over them in two lanes. Those that write may pass the end by one.

export function get(array: usize, index: i32): f64 {
  return load<f64>(skip(array, index));
}

export function put(array: usize, index: i32, value: f64): void {
  store<f64>(skip(array, index), value);
}

/** The array from that index on. */
export function skip(array: usize, index: i32): usize {
  return array + ((index as usize) << 3);
}

function pair(array: usize, index: i32): v128 {
  return v128.load(skip(array, index));
}

function timesPlus(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** a + b x */
function line(x: v128, a: f64, b: f64): v128 {
  return timesPlus(x, f64x2.splat(b), f64x2.splat(a));
}

export function dot(a: usize, b: usize, count: i32): f64 {
  let sums = f64x2.splat(0);
  let i = 0;
  for (; i + 1 < count; i += 2) sums = timesPlus(pair(a, i), pair(b, i), sums);
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + (i < count ? get(a, i) * get(b, i) : 0);
}

/** out = a + scale × b. It keeps to `count`. */
export function addScaled(a: usize, scale: f64, b: usize, count: i32, out: usize): void {
  const scales = f64x2.splat(scale);
  let i = 0;
  for (; i + 1 < count; i += 2) v128.store(skip(out, i), timesPlus(scales, pair(b, i), pair(a, i)));
  if (i < count) put(out, i, get(a, i) + scale * get(b, i));
}

export function divide(a: usize, b: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i += 2) v128.store(skip(out, i), f64x2.div(pair(a, i), pair(b, i)));
}

/** 1.5 × 2⁵². Adding it rounds a number to an integer, which then stands in the low bits. */
const ROUNDER = 0x18000000000000 as f64;

/** Within 1e-13 of exp, between −700 and 700. It is level beyond. */
export function expInto(values: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i += 2) {
    const x = f64x2.pmin(f64x2.pmax(pair(values, i), f64x2.splat(-700)), f64x2.splat(700));
    // x = k log 2 + r
    const rounded = line(x, ROUNDER, Math.LOG2E);
    const r = timesPlus(f64x2.sub(rounded, f64x2.splat(ROUNDER)), f64x2.splat(-Math.LN2), x);
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const low = timesPlus(r2, line(r, 1 / 2.0, 1 / 6.0), line(r, 1, 1));
    const middle = timesPlus(r2, line(r, 1 / 720.0, 1 / 5040.0), line(r, 1 / 24.0, 1 / 120.0));
    const high = timesPlus(r2, line(r, 1 / 3628800.0, 1 / 39916800.0), line(r, 1 / 40320.0, 1 / 362880.0));
    const series = timesPlus(r4, timesPlus(r4, high, middle), low);
    v128.store(skip(out, i), i64x2.add(series, i64x2.shl(rounded, 52)));
  }
}

const BITS_OF_ONE = reinterpret<i64>(1.0);
const BITS_OF_ROOT_HALF = reinterpret<i64>(Math.SQRT1_2);

/** Within 1e-13 of log, for finite values above 1e-307. */
export function logInto(values: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i += 2) {
    // x = 2ᵏ m, with m between √½ and √2, and log m = 2 artanh u.
    const x = pair(values, i);
    const biased = i64x2.shr_u(i64x2.add(x, i64x2.splat(BITS_OF_ONE - BITS_OF_ROOT_HALF)), 52);
    const k = f64x2.sub(v128.or(biased, f64x2.splat(ROUNDER)), f64x2.splat(ROUNDER + 1023));
    const m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), i64x2.splat(BITS_OF_ONE));
    const u = f64x2.div(f64x2.sub(m, f64x2.splat(1)), f64x2.add(m, f64x2.splat(1)));
    const u2 = f64x2.mul(u, u);
    const u4 = f64x2.mul(u2, u2);
    const low = timesPlus(u4, line(u2, 2 / 5.0, 2 / 7.0), line(u2, 2, 2 / 3.0));
    const high = timesPlus(u4, line(u2, 2 / 13.0, 2 / 15.0), line(u2, 2 / 9.0, 2 / 11.0));
    const series = timesPlus(f64x2.mul(u4, u4), high, low);
    v128.store(skip(out, i), timesPlus(k, f64x2.splat(Math.LN2), f64x2.mul(u, series)));
  }
}

const SCRATCH = memory.data(16, 16);

export function exp(value: f64): f64 {
  put(SCRATCH, 0, value);
  expInto(SCRATCH, 1, SCRATCH);
  return get(SCRATCH, 0);
}

export function log(value: f64): f64 {
  put(SCRATCH, 0, value);
  logInto(SCRATCH, 1, SCRATCH);
  return get(SCRATCH, 0);
}
