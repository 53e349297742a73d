import { newlyShown, optInNames } from '../../data/disclosure';
import { listed, quoted } from '../../data/import/decisions';
import { InputError } from '../../data/input-error';
import type { Dataset } from '../../data/series';
import { findSource } from '../../data/sources/catalog';
import { publishedIn, publishSite } from '../../node/publish-site';
import { webFolder } from '../../node/site-page';
import type { Arguments, Command } from '../command';
import { FIT_FLAGS, READING_FLAGS, readFitOptions, selectRegions } from '../fit-options';
import { INPUT_FLAGS, INPUT_USAGE, loadInput, warnIfOld } from '../input';
import { RELEASE_FLAGS, released, withholdingOf } from '../review';

function asDescribed(dataset: Dataset, args: Arguments): Dataset {
  const region = args.has('region') ? selectRegions(args, dataset)[0].region : undefined;
  const population = args.integer('population', 1, 1e10);
  if (population && dataset.regions.length > 1) {
    throw new InputError('--population is for data with one region. Give the file a population column.');
  }
  return {
    ...dataset,
    title: args.text('title') || dataset.title,
    credit: args.text('credit') || dataset.credit,
    defaultRegion: region ?? dataset.defaultRegion,
    disease: readFitOptions(args).disease ?? dataset.disease,
    reading: readFitOptions(args).reading ?? dataset.reading,
    regions: population ? [{ ...dataset.regions[0], population }] : dataset.regions,
  };
}

function warnOfMore(dataset: Dataset, out: string): void {
  const earlier = publishedIn(out);
  const more = earlier && !findSource(dataset.id) ? newlyShown(dataset, earlier) : [];
  if (more.length > 0)
    console.error(
      `Warning: the last site in this folder did not show ${listed(more.map(quoted), 'or')}. If that was on purpose, publish again with --leave-out or --small-places.`,
    );
}

export const command: Command = {
  usage: `${INPUT_USAGE} --out DIR`,
  flags: {
    ...INPUT_FLAGS,
    out: { value: 'DIR', help: 'Where to write the site: a new or empty folder, or an earlier site' },
    title: { value: 'TEXT', help: 'The name of the data on the site' },
    credit: { value: 'TEXT', help: 'The source line under every chart' },
    region: { value: 'NAME', help: 'The region that the site opens on' },
    'my-place': { help: 'Open on “My place”, with a card for each disease' },
    disease: FIT_FLAGS.disease,
    population: { value: 'N', help: 'The population, for data with one region' },
    ...RELEASE_FLAGS,
    ...READING_FLAGS,
  },
  async run(args) {
    const out = args.text('out');
    if (!out && !args.has('dry-run')) throw new InputError('Name the folder for the site with --out DIR.');
    const whole = asDescribed(await loadInput(args), args);
    // A project's breakdowns were asked for when it was saved, but a site has more readers.
    const withholding = withholdingOf(whole, args, { leaveOut: optInNames(whole), smallPlaces: 'keep' });
    const dataset = released(whole, args, withholding, 'site');
    warnIfOld(dataset);
    if (!out) return;
    try {
      warnOfMore(dataset, out);
      if (args.has('dry-run')) return;
      publishSite(dataset, webFolder(), out, args.has('my-place') || undefined);
    } catch (error) {
      const { syscall, message } = error as NodeJS.ErrnoException;
      throw syscall ? new InputError(`Cannot write the site to ${out}: ${message}`) : error;
    }
    const { length } = dataset.regions;
    console.error(
      `Wrote a site with ${length} ${length === 1 ? 'region' : 'regions'} to ${out}. Copy it to any web server.`,
    );
  },
};
