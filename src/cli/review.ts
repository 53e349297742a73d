// What a site or project file may hold, as the flags choose it.
import { changesToPlaces, disclosureOf, lastingOf, partNames, withheld } from '../data/disclosure';
import { listed, quoted } from '../data/import/decisions';
import { InputError } from '../data/input-error';
import type { Dataset } from '../data/series';
import { FEW_CASES } from '../data/small-places';
import { findSource } from '../data/sources/catalog';
import { describeUnmasked, unmaskedIn } from '../data/suppressed-in-measures';
import { SMALL_PLACE_CHOICES, type Withholding } from '../data/withholding';
import type { Arguments, Flags } from './command';
import { choiceOf } from './fit-options';

const EVERY = 'all';
const READERS = { site: 'Every visitor of the site', project: 'Whoever has the project file' };

export const RELEASE_FLAGS: Flags = {
  'leave-out': {
    value: 'NAME',
    help: 'A measure, "versions", "facts", "map" or "choices" to keep out',
    repeats: true,
  },
  include: {
    value: 'NAME',
    help: `Another disease or age group of the table to put in, or "${EVERY}"`,
    repeats: true,
  },
  'small-places': {
    value: 'VALUE',
    help: `Places with fewer than ${FEW_CASES} cases: keep (the default), merge or hide`,
  },
  'allow-individuals': { help: 'Write even though the data look like individuals' },
  'dry-run': { help: 'Say what would be written, and write nothing' },
};

/** Says what would go out. Throws an InputError where that seems to be individuals. */
function review(dataset: Dataset, whole: Dataset, args: Arguments, readers: string): void {
  const { essentials, extras, smallPlaces, warnings, objections } = disclosureOf(dataset, whole);
  // A public source holds nothing that is not public already.
  const isOwn = !findSource(dataset.id);
  if (isOwn && objections.length > 0 && !args.has('allow-individuals')) {
    throw new InputError(
      `Nothing was written. ${objections.join(' ')} Choose larger places with --region-column, or use --small-places merge or --leave-out NAME. If no person can be identified, say so with --allow-individuals.`,
    );
  }
  console.error(`${readers} can read:`);
  for (const text of essentials) console.error(`- ${text}`);
  for (const { name, description } of extras) console.error(`- ${description} (--leave-out ${quoted(name)})`);
  for (const warning of isOwn ? warnings : []) console.error(`Warning: ${warning}`);
  if (isOwn && smallPlaces.length > 0) {
    console.error(
      `Warning: fewer than ${FEW_CASES} cases could point to a person in ${listed(smallPlaces.map(quoted), 'and', Infinity)}. See --small-places merge or --small-places hide.`,
    );
  }
}

/** A department may keep both in its own project. */
function refuseUnmasked(dataset: Dataset): void {
  const found = unmaskedIn(dataset);
  if (!found) return;
  const [raw, masked] = [found.raw, found.masked].map(({ name }) => quoted(name));
  const advice =
    found.raw === dataset.measure
      ? `Publish only the suppressed counts with --measure ${masked} --leave-out ${raw}, or say --leave-out ${masked} if all may be shown.`
      : `Keep it back with --leave-out ${raw}.`;
  throw new InputError(`Nothing was written. ${describeUnmasked(found)} ${advice}`);
}

/** What the flags hold back, over the `usual` choices. Parts that those leave out need --include. */
export function withholdingOf(whole: Dataset, args: Arguments, usual: Withholding): Withholding {
  const included = args.list('include');
  const known = partNames(whole);
  const unknown = included.find((name) => name !== EVERY && !known.includes(name));
  if (unknown !== undefined) {
    const offered = usual.leaveOut.length > 0 ? listed(usual.leaveOut.map(quoted), 'and', Infinity) : 'none';
    throw new InputError(`There is no ${quoted(unknown)} to include. These data have ${offered}.`);
  }
  // A part that was left out by name comes back only by name.
  const stayOut = included.includes(EVERY) ? (lastingOf(usual)?.leaveOut ?? []) : usual.leaveOut;
  const unasked = stayOut.filter((name) => !included.includes(name));
  return {
    leaveOut: [...args.list('leave-out'), ...unasked],
    smallPlaces: choiceOf(args, 'small-places', SMALL_PLACE_CHOICES) ?? usual.smallPlaces,
  };
}

/** The data that go out, after saying what they are. */
export function released(
  whole: Dataset,
  args: Arguments,
  withholding: Withholding,
  target: keyof typeof READERS,
): Dataset {
  const known = partNames(whole);
  const named = args.list('leave-out');
  const unasked = withholding.leaveOut.filter((name) => !named.includes(name) && known.includes(name));
  const kept = withheld(whole, { ...withholding, leaveOut: [...named, ...unasked] });
  const dataset = target === 'site' ? { ...kept, recipe: undefined } : kept;
  if (target === 'site' && !findSource(dataset.id) && !args.has('allow-individuals')) refuseUnmasked(dataset);
  review(dataset, whole, args, READERS[target]);
  for (const text of changesToPlaces(dataset, whole)) console.error(text);
  if (unasked.length > 0) console.error(`Left out without --include: ${listed(unasked.map(quoted))}.`);
  return dataset;
}
