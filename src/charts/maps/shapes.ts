/** Shapes are drawn in a box no larger than this, and scaled to the page. */
export const MAP_WIDTH = 975;
export const MAP_HEIGHT = 700;

/** Shapes are projected, and later drawn, this many at a time, so that the page never stalls. */
const SHEET_SIZE = 100;

export interface Shape {
  path: string;
  centre: [number, number];
  /** Absent for land that is in no region of the data. */
  region?: string;
  /** A state's postal code, where it has room for one. */
  tag?: string;
}

export interface Geography {
  width: number;
  height: number;
  sheets: Shape[][];
  byRegion: Map<string, Shape>;
  /** State lines, over counties. */
  borders?: string;
}

export function rest(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Undefined if no shape shows a region. */
export async function inSheets<Item>(
  items: readonly Item[],
  shapeOf: (item: Item) => Shape | undefined,
): Promise<Pick<Geography, 'sheets' | 'byRegion'> | undefined> {
  const sheets: Shape[][] = [];
  for (let first = 0; first < items.length; first += SHEET_SIZE) {
    await rest();
    sheets.push(items.slice(first, first + SHEET_SIZE).flatMap((item) => shapeOf(item) ?? []));
  }
  const byRegion = new Map<string, Shape>();
  for (const shape of sheets.flat()) {
    if (!shape.region) continue;
    // A region may be several areas of the map, and is outlined as one.
    const earlier = byRegion.get(shape.region);
    byRegion.set(shape.region, earlier ? { ...earlier, path: earlier.path + shape.path } : shape);
  }
  return byRegion.size > 0 ? { sheets, byRegion } : undefined;
}
