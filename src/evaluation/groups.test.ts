import { expect, it } from 'vitest';
import { datasetOf, seriesOf } from '../testing/datasets';
import { groupAround, groupsInside, regionGroups } from './groups';

const place = ([region, level, parent]) => seriesOf([1], { region, level, parent });

it('groups regions by level and by parent', () => {
  const places = [
    ['US', 'country'],
    ['Utah', 'state'],
    ['Iowa', 'state'],
    ['Cache, Utah', 'county', 'Utah'],
    ['Davis, Utah', 'county', 'Utah'],
    ['Polk, Iowa', 'county', 'Iowa'],
  ];
  const groups = regionGroups(datasetOf(places.map(place)));
  expect(groups.map(({ id }) => id)).toEqual(['country', 'state', 'county', 'county:Iowa', 'county:Utah']);
  expect(groupsInside(groups, groups[1]).get('Utah').id).toBe('county:Utah');
  expect(groupsInside(groups, groups[2]).size).toBe(0);
  const around = ['US', 'Iowa', 'Cache, Utah', 'Polk, Iowa'].map((region) => groupAround(groups, region).id);
  expect(around).toEqual(['state', 'state', 'county:Utah', 'county']);
});

it('leaves a total out of the group of its parts', () => {
  const places = [
    ['All', 'region'],
    ['North', 'region', 'All'],
    ['South', 'region', 'All'],
  ];
  const [group, ...more] = regionGroups(datasetOf(places.map(place)));
  expect([group.id, group.parent, group.regions.length, more]).toEqual(['region', undefined, 2, []]);
});

it('counts no larger region among its own parts, nor the nation among its regions', () => {
  const namesIn = (...places) =>
    Object.fromEntries(
      regionGroups(datasetOf(places.map(([region, parent]) => place([region, 'region', parent])))).map(
        ({ id, regions }) => [id, regions.map(({ region }) => region).join('; ')],
      ),
    );
  expect(namesIn(['North'], ['South'], ['Ash, North', 'North'], ['Elm, South', 'South'])).toMatchObject({
    region: 'Ash, North; Elm, South',
    'larger-region': 'North; South',
  });
  expect(namesIn(['Bundesweit'], ['Norden'], ['Sueden'])).toEqual({ region: 'Norden; Sueden' });
});
