import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { drawOwnMap } from '../../../charts/maps/own-map';
import { dailyTable, imported, reading, refusal, updating } from '../../../testing/import-files';
import { squaresMap } from '../../../testing/weekly-exports';
import { withheld } from '../../disclosure';
import { matchOutlines } from '../../outlines';

const counts = (header, places, count = (i) => 20 + (i % 3)) =>
  dailyTable(`date,${header},new_cases`, 5, (date, i) =>
    places.map((place) => `${date},${place},${count(i)}`),
  );
const DISTRICTS = counts('district', ['Köln', 'Bonn', 'Aachen']);
const map = (content, options) => ({ name: 'map.geojson', content, options });
const shown = ({ outlines, regions }) => matchOutlines(outlines, regions);

describe('a map of one’s own', () => {
  it('is matched by the property that fits, keeps no other, and lists the misses', async () => {
    const areas = ['KOLN', 'Bonn', 'Essen'].map((label, i) => ({ officer: `Qq${i}`, label }));
    const { dataset, files } = await reading(DISTRICTS, {}, map(squaresMap(areas)));
    expect(shown(dataset)).toEqual(['Köln', 'Bonn', undefined]);
    expect(JSON.stringify(dataset)).not.toContain('Qq');
    expect(files[1].notices.map(({ text }) => text).join(' ')).toMatch(
      /2 of 3 regions.*no area for "Aachen".*stay blank: "Essen"/,
    );
  });

  it('is matched by code, with or without leading zeros, and may come first or later', async () => {
    const table = counts('district_code', ['05315', '05314']);
    const areas = squaresMap([{ AGS: 5315 }, { AGS: 5314 }]);
    expect(shown(await imported(areas, {}, { content: table }))).toEqual(['05315', '05314']);
    const { dataset, changes } = await updating(await imported(table), areas);
    expect([shown(dataset), changes]).toEqual([['05315', '05314'], undefined]);
    expect((await updating(dataset, table)).dataset.outlines).toBe(dataset.outlines);
  });

  it('tells namesakes apart by their larger region', async () => {
    const table = counts('province,district', ['East,Central', 'East,Hills', 'West,Central', 'West,Lakes']);
    const dataset = await imported(
      table,
      {},
      map(
        squaresMap([
          { d: 'Central', p: 'West' },
          { d: 'Central', p: 'East' },
          { d: 'Hills', p: 'East' },
        ]),
      ),
    );
    expect(shown(dataset)).toEqual(['Central, West', 'Central, East', 'Hills, East']);
  });

  it('reads TopoJSON, and only the layers that show regions', async () => {
    const atlas = readFileSync('node_modules/us-atlas/states-10m.json');
    const dataset = await imported(counts('state', ['Ohio', 'Alaska', 'Utah']), {}, map(atlas));
    expect(dataset.outlines).toHaveLength(56);
    const { byRegion } = await drawOwnMap(dataset.outlines, dataset.regions);
    expect([...byRegion.keys()].sort()).toEqual(['Alaska', 'Ohio', 'Utah']);
  });

  it('draws either winding alike, with north up', async () => {
    const { outlines, regions } = await imported(
      DISTRICTS,
      {},
      map(squaresMap([{ n: 'Köln' }, { n: 'Bonn' }, { n: 'Aachen' }])),
    );
    const { byRegion, width, height } = await drawOwnMap(outlines, regions);
    const [[x, y], [east], [, north]] = ['Köln', 'Bonn', 'Aachen'].map((name) => byRegion.get(name).centre);
    expect((east - x) / width).toBeCloseTo(0.5, 1);
    expect((y - north) / height).toBeCloseTo(0.5, 1);
  });

  it.each([
    [squaresMap([{ n: 'Bonn' }], 35_000), /projected coordinates, such as 350000, 1750000.*EPSG:4326/],
    [squaresMap([{ n: 'Paris' }]), /No area is named like a region.*"n" \("Paris"\)/],
    [squaresMap([{}]), /no names or codes/],
    [squaresMap([{ n: 'Bonn' }]).slice(0, -9), /not complete JSON/],
    [squaresMap([{ n: 'Bonn' }]).replace('[10,50]', '"x"'), /damaged/],
    [
      '{"type":"FeatureCollection","features":[{"properties":{"n":"Bonn"},"geometry":{"type":"Point","coordinates":[7,50]}}]}',
      /no areas/,
    ],
    ['{"rows":[]}', /not a GeoJSON or TopoJSON map/],
  ])('names the cause of fault %#', async (content, message) => {
    expect((await refusal(DISTRICTS, {}, map(content))).message).toMatch(message);
  });

  it('loses the outlines of households that are withheld', async () => {
    const homes = ['1 Quay', '2 Quay', '3 Quay'];
    const table = `${counts('place', homes, (i) => Number(i === 0))}2021-03-13,Town,90\n`;
    const dataset = await imported(
      table,
      { 'region-column': 'place', layout: 'long' },
      map(squaresMap([...homes, 'Town'].map((n) => ({ n })))),
    );
    expect(withheld(dataset, { leaveOut: [], smallPlaces: 'hide' }).outlines.map(({ name }) => name)).toEqual(
      ['Town'],
    );
  });
});
