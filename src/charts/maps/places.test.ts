import { describe, expect, it } from 'vitest';
import { seriesOf } from '../../testing/datasets';
import { chooseAtlas, matchPlaces } from './places';

const named = (...names) => names.map((region) => seriesOf([], { region }));
const places = (...pairs) => pairs.map(([code, name]) => ({ code, name }));

describe('finding regions on a map', () => {
  it('knows imported states by name or postal code', () => {
    const regions = named('Georgia', 'tx', 'Ohio', 'UT', 'Iowa', 'Elsewhere');
    expect(chooseAtlas(regions)).toBe('states');
    const atlas = places(
      ['13', 'Georgia'],
      ['48', 'Texas'],
      ['39', 'Ohio'],
      ['49', 'Utah'],
      ['19', 'Iowa'],
      ['06', 'California'],
    );
    expect(matchPlaces('states', regions, atlas)).toEqual(['Georgia', 'tx', 'Ohio', 'UT', 'Iowa', undefined]);
  });

  it('knows counties by their code alone, or by their name and state', () => {
    const atlas = places(
      ['29189', 'St. Louis'],
      ['29510', 'St. Louis'],
      ['29019', 'Boone'],
      ['19015', 'Boone'],
    );
    const inMissouri = ['Saint Louis County', 'St. Louis City', 'Boone'].map((name) =>
      seriesOf([], { region: `${name}, Missouri`, level: 'county', parent: 'Missouri' }),
    );
    const coded = [seriesOf([], { region: 'Boone', level: 'region', code: '19015' })];
    expect([inMissouri, coded].map(chooseAtlas)).toEqual(['counties', 'counties']);
    expect(matchPlaces('counties', inMissouri, atlas)).toEqual([
      ...inMissouri.map(({ region }) => region),
      undefined,
    ]);
    expect(matchPlaces('counties', coded, atlas)).toEqual([undefined, undefined, undefined, 'Boone']);
  });

  it('takes no ZIP codes for counties', () => {
    const zips = ['48001', '48003', '48005', '48007', '48009'].map((region) =>
      seriesOf([], { region, level: 'region' }),
    );
    expect(chooseAtlas(zips)).not.toBe('counties');
  });

  it('knows countries by code or by name', () => {
    const regions = [
      ...named('Georgia', 'USA', 'Chad', 'peru'),
      seriesOf([], { region: 'Holland', level: 'country', code: '528' }),
    ];
    expect(chooseAtlas(regions)).toBe('countries');
    const atlas = places(
      ['268', 'Georgia'],
      ['840', 'United States of America'],
      ['148', 'Chad'],
      ['604', 'Peru'],
      ['528', 'Netherlands'],
    );
    expect(matchPlaces('countries', regions, atlas)).toEqual(['Georgia', 'USA', 'Chad', 'peru', 'Holland']);
  });

  it('knows the spellings of the WHO', () => {
    const who = [
      'Iran (Islamic Republic of)',
      'Republic of Korea',
      'Türkiye',
      'Viet Nam',
      'Côte d’Ivoire',
      'The United Kingdom',
    ];
    const atlas = ['Iran', 'South Korea', 'Turkey', 'Vietnam', "Côte d'Ivoire", 'United Kingdom'].map(
      (name) => ({ code: '', name }),
    );
    expect(matchPlaces('countries', named(...who), atlas)).toEqual(who);
  });

  it('draws no map for wards that happen to share a name or look like codes', () => {
    const wards = named('Chad', 'North', 'South', '__proto__', '48201');
    expect(matchPlaces(chooseAtlas(wards), wards, places(['148', 'Chad']))).toBeUndefined();
  });

  it('goes by code alone for counties, whose names repeat', () => {
    const regions = [seriesOf([], { region: 'Harris', level: 'county', code: '48201' })];
    const atlas = places(['13145', 'Harris'], ['48201', 'Harris']);
    expect(matchPlaces(chooseAtlas(regions), regions, atlas)).toEqual([undefined, 'Harris']);
  });
});

it('knows countries by ISO code, but not districts that share their two letters', () => {
  const atlas = places(
    ['276', 'Germany'],
    ['056', 'Belgium'],
    ['300', 'Greece'],
    ['470', 'Malta'],
    ['076', 'Brazil'],
  );
  const inTwo = ['DE', 'BE', 'EL', 'MT', 'BR'];
  const inThree = ['DEU', 'BEL', 'GRC', 'MLT', 'BRA'];
  const countries = inTwo.map((region) => seriesOf([], { region, level: 'country' }));
  expect(matchPlaces(chooseAtlas(countries), countries, atlas)).toEqual(inTwo);
  expect(matchPlaces('countries', named(...inThree), atlas)).toEqual(inThree);
  expect(matchPlaces('countries', named(...inTwo), atlas)).toBeUndefined();
});
