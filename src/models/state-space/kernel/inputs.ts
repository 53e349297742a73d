// What the caller fills in and reads. The names are those of the TypeScript classes.

/** The longest position, and the most regression terms, that there is room for. */
export const MOST_DIMENSIONS = 1520;
export const MOST_TERMS = 14;
/** In bytes, with room to write past the end. */
export const ARRAY = 8 * (MOST_DIMENSIONS + 2);
/** A band of four, the border's rows, and a gradient, one after another. */
const FRAME = ARRAY * (4 + (1 + MOST_TERMS) + 1);

export const reports = memory.data(ARRAY, 16);
export const earlierReports = memory.data(ARRAY, 16);
/** For each term, its prior's centre and spread and then its value on each day. */
export const terms = memory.data(ARRAY * MOST_TERMS, 16);

export const anchor = memory.data(ARRAY, 16);
export const own = memory.data(ARRAY, 16);
export const previous = memory.data(ARRAY, 16);
export const earlier = memory.data(ARRAY, 16);
export const byPeriod = memory.data(ARRAY, 16);
/** The five parts of a frame, one after another. */
export const parts = memory.data(5 * FRAME, 16);
export const frame = memory.data(FRAME, 16);
export const level = memory.data(ARRAY, 16);
export const curve = memory.data(ARRAY, 16);

export const z = memory.data(ARRAY, 16);
export const position = memory.data(ARRAY, 16);
export const gradient = memory.data(ARRAY, 16);

export let days = 0;
export let earlierDays = 0;
export let transmissionTerms = 0;
export let dimension = 0;

export function setSizes(fitted: i32, before: i32, ofTransmission: i32, inAll: i32): void {
  days = fitted;
  earlierDays = before;
  transmissionTerms = ofTransmission;
  dimension = inAll;
}

/** 1/N, then the shape and rate of the gamma priors of the ratio and of the period. */
export const constants = memory.data(8 * 5, 16);
/** ρ, the diagnosis precision and the innovation precision. */
export const noise = memory.data(8 * 3, 16);
