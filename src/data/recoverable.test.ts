// What a user holds back must not be there for a reader who can subtract.
import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { datasetOf, seriesOf } from '../testing/datasets';
import { revisionsOf } from './as-of';
import { disclosureOf, withheld } from './disclosure';
import { namesPerson } from './personal-text';
import { findRegion } from './series';

const rng = new Rng(1);
const [ash, birch, cedar, elm] = [40, 25, 30, 12].map((mean) => range(16).map(() => drawPoisson(rng, mean)));
const one = range(16).map((i) => Number(i === 9));
const added = (...parts) => parts[0].map((_, i) => parts.reduce((sum, part) => sum + part[i], 0));
const places = (byName, rest = {}) =>
  datasetOf(Object.entries(byName).map(([region, values]) => seriesOf(values, { region, ...rest })));
const hidden = (dataset, leaveOut = []) => withheld(dataset, { leaveOut, smallPlaces: 'hide' });
const valuesIn = (dataset, region) => [...findRegion(dataset, region).values];
const namesIn = ({ regions }) => regions.map(({ region }) => region);
const warningsFor = (whole, leaveOut) => disclosureOf(hidden(whole, leaveOut), whole).warnings;

describe('a hidden place', () => {
  it('leaves the totals beside it, whatever they are called', () => {
    const [North, South] = [added(ash, birch, one), added(cedar, elm)];
    const shown = hidden(places({ ash, birch, cedar, elm, one, North, South, Wexley: added(North, South) }));
    expect(['North', 'South', 'Wexley', 'ash'].map((region) => valuesIn(shown, region))).toEqual([
      added(ash, birch),
      South,
      added(ash, birch, cedar, elm),
      ash,
    ]);
  });

  it('leaves a total that also holds a case of no known place', () => {
    const unknown = range(16).map((i) => Number(i === 2));
    const shown = hidden(places({ ash, birch, cedar, one, Wexley: added(ash, birch, cedar, one, unknown) }));
    expect(valuesIn(shown, 'Wexley')).toEqual(added(ash, birch, cedar, unknown));
  });

  it('is not taken out of such a total that never held it, which would then fall short on its day', () => {
    const Wexley = added(
      ash,
      birch,
      cedar,
      range(16).map((i) => Number(i === 2)),
    );
    expect(valuesIn(hidden(places({ ash, birch, cedar, one, Wexley })), 'Wexley')).toEqual(Wexley);
  });

  it('leaves a total beside a place that was renamed, and one that lies within a larger row', () => {
    const [before, after] = [(i) => i < 8, (i) => i >= 8].map((has) =>
      cedar.map((count, i) => (has(i) ? count : Number.NaN)),
    );
    const unknown = range(16).map((i) => Number(i === 2));
    const Wexley = added(ash, birch, cedar, one, unknown);
    const shown = hidden(
      places({ ash, birch, before, after, one, Wexley, Nation: Wexley.map((count) => 9 * count + 5) }),
    );
    expect(valuesIn(shown, 'Wexley')).toEqual(added(ash, birch, cedar, unknown));
  });

  it('leaves a row of totals that stands outside the region that it is in', () => {
    const total = added(ash, birch, one);
    const inside = places({ ash, birch, one }, { parent: 'All' }).regions;
    const shown = hidden(datasetOf([...places({ All: total, Wexley: total }).regions, ...inside]));
    expect([valuesIn(shown, 'All'), valuesIn(shown, 'Wexley')]).toEqual([
      added(ash, birch),
      added(ash, birch),
    ]);
  });

  it('is not taken out of a place that is merely as large as another', () => {
    const [east, west] = [0, 1].map(() => range(16).map(() => drawPoisson(rng, 900)));
    const shown = hidden(places({ east, west, one }));
    expect([valuesIn(shown, 'east'), valuesIn(shown, 'west')]).toEqual([east, west]);
  });

  it.each([
    ['was merged into another place', { ash: added(ash, one), one }],
    ['is there under two names', { ash, one, two: one, three: one, four: one, five: one }],
  ])('leaves no trace in its total if it %s', (_, parts) => {
    const children = places({ ...parts, birch }, { parent: 'All' }).regions;
    const whole = datasetOf([seriesOf(added(ash, birch, one), { region: 'All' }), ...children]);
    const shown = withheld(whole, { leaveOut: [], smallPlaces: 'merge' });
    expect(namesIn(shown)).toEqual(['All', 'ash', 'birch']);
    expect(valuesIn(shown, 'All')).toEqual(added(valuesIn(shown, 'ash'), birch));
  });

  describe('among rates', () => {
    const measure = { name: 'rates', kind: 'rate', unit: 'per 100,000' };
    const rateOf = (cases, population) =>
      cases.map((count) => Number(((1e5 * count) / population).toFixed(1)));
    const rates = (withCases) =>
      datasetOf(
        [
          ['ash', ash, 30_000],
          ['birch', birch, 19_600],
          ['one', one, 400],
          ['Wexley', added(ash, birch, one), 50_000],
        ].map(([region, cases, population]) =>
          seriesOf(rateOf(cases, population), {
            region,
            measure,
            population,
            signals: withCases ? { cases } : {},
          }),
        ),
      );

    it.each([true, false])(
      'leaves the total’s rate, with counts left out (%s) or never given',
      (withCases) => {
        const shown = hidden(rates(withCases), withCases ? ['cases'] : []);
        expect(namesIn(shown)).toEqual(['ash', 'birch', 'Wexley']);
        expect(valuesIn(shown, 'Wexley')).toEqual(rateOf(added(ash, birch), 50_000));
      },
    );
  });

  it('may be one patient who stays for weeks', () => {
    const stay = range(16).map((i) => Number(i > 4 && i < 12));
    expect(namesIn(hidden(places({ ash, stay }, { measure: { name: 'patients', kind: 'stock' } })))).toEqual([
      'ash',
    ]);
  });

  it('is no large hospital that begins with a gap', () => {
    const emptying = [Number.NaN, ...range(15).map((i) => 120 - 3 * i)];
    const wards = places({ ash, emptying }, { measure: { name: 'patients', kind: 'stock' } });
    expect(namesIn(hidden(wards))).toEqual(['ash', 'emptying']);
  });

  it('is not taken out of a town that once had as many cases', () => {
    const once = one.map((count) => count || Number.NaN);
    const town = ash.map((count, i) => (i === 9 ? 2 : count));
    expect(valuesIn(hidden(places({ a: once, b: once, town })), 'town')).toEqual(town);
  });

  it('may be one whose case was withdrawn', () => {
    const revisions = revisionsOf([1, 0].map((value, published) => ({ published, index: 9, value })));
    const dataset = datasetOf([
      seriesOf(ash, { region: 'ash' }),
      seriesOf(new Array(16).fill(0), { region: 'none', revisions }),
    ]);
    expect(namesIn(hidden(dataset))).toEqual(['ash']);
  });

  it('gets a warning where a column holds a total', () => {
    const whole = places({ ash, one }, { signals: { county_total: added(ash, one) } });
    expect(warningsFor(whole, [])).toEqual([expect.stringMatching(/still be in "county_total"/)]);
    expect(warningsFor(whole, ['county_total'])).toEqual([]);
  });
});

it.each([
  [{ male: ash, tests: cedar }, /from "cases" and "male"\.$/],
  [{ 'so far': range(16).map((i) => Number(i >= 9)) }, /from "so far"\.$/],
  [{ tests: cedar, visits: elm }, /^$/],
])('says whether a measure that is left out follows from the others (%#)', (signals, warning) => {
  const whole = places({ All: added(ash, one) }, { signals: { ...signals, female: one } });
  expect(warningsFor(whole, ['female']).join()).toMatch(warning);
});

it('does not take a count of laboratories for cases', () => {
  const measure = { name: 'positivity', kind: 'share', unit: '%' };
  const sites = places({ ash, birch, cedar }, { measure, signals: { labs: new Array(16).fill(1) } });
  expect(disclosureOf(sites).objections).toEqual([]);
});

it('objects to a home on the map that has no data', () => {
  const outlines = ['ash', 'Uplands', '14 Mill Lane'].map((name) => ({ name, rings: [] }));
  expect(disclosureOf({ ...places({ ash }), outlines }).objections.join()).toMatch(/home: "14 Mill Lane"\.$/);
});

it.each(['Maria Gonzalez', 'GONZALEZ, MARIA'])('objects to one case in a place called %s', (name) => {
  const objections = (values, rest) =>
    disclosureOf(places({ ash, birch, cedar, elm, [name]: values }, rest)).objections;
  expect(objections(one)).toEqual([`These regions are named like people: "${name}".`]);
  expect([...objections(elm), ...objections(one, { population: 5000 })]).toEqual([]);
});

it('lets a lone town pass that is named like a person, and no such name elsewhere', () => {
  expect(disclosureOf(places({ ash, birch, cedar, elm, 'Carol Stream': one })).objections).toEqual([]);
  expect(namesPerson('Anna Springs admitted')).toBe(true);
});

it('tells people from what is named after them', () => {
  const people = [
    'J. Quill died in ICU',
    'Mrs Quill died',
    'Okafor family quarantined',
    'First death: woman, 87',
    'Maria Garcia tested positive at school',
    'Maria Garcia at the plant',
    'Maria Garcia left the school',
    'Death of Maria Garcia',
  ];
  const others = [
    'Hurricane Ian Evacuation',
    'John Egan WRP',
    'Martin Luther King Day',
    'S. Korea travel ban',
    'Large family gatherings banned',
    'Gov. J. Doe closes bars',
    'St. Mary Parish',
    'Plan B. Masks required',
    'C. Diff outbreak declared',
    'John F. Kennedy International Airport closed',
    'School closures in Ann Arbor',
    'Centre Jean Perrin',
    'Single household',
  ];
  expect([...people, ...others].filter(namesPerson)).toEqual(people);
});

it('leaves a total’s rate alone where the small places have many cases together', () => {
  const measure = { name: 'rates', kind: 'rate' };
  const place = (region, counts) =>
    seriesOf(
      counts.map((count) => count / 10),
      { region, measure, signals: { hospitalizations: counts } },
    );
  const hamlets = range(6).map((k) => place(`Hamlet ${k}`, one));
  const total = place('Total', added(ash, ...hamlets.map(() => one)));
  const shown = hidden(datasetOf([total, place('ash', ash), ...hamlets]));
  expect([namesIn(shown), valuesIn(shown, 'Total')]).toEqual([['Total', 'ash'], [...total.values]]);
});
