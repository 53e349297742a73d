import type { ReactNode } from 'react';
import { formatsOf } from '../../charts/measure-format';
import { Disclosure } from '../common/controls/Disclosure';
import { answerOf, formatChance } from '../outlook/answer/wording';
import { creditOf } from '../outlook/figures/credit';
import type { Outlook } from '../outlook/use-outlook';
import { LevellingOff } from './LevellingOff';
import { SeasonChart } from './SeasonChart';
import { useSeason } from './use-season';
import { isPeakInDoubt, levelBasis, levelsOff, peakCaution, peakHeadline, peakSizeSentence } from './wording';

/** How high this season is, and when it peaks. It comes from the same fit as the rest, without any what-if. */
export default function SeasonSection({ outlook }: { outlook: Outlook }): ReactNode {
  const { dataset, main, past } = outlook;
  const fit = useSeason(main);
  const result = answerOf(fit);
  if (!result) return null;
  const [levels, season] = [result.levels, result.season];
  const [known, course] = [
    typeof levels === 'object' ? levels : undefined,
    typeof season === 'object' ? season : undefined,
  ];
  const chance =
    course &&
    !isPeakInDoubt(course, result) &&
    `The chance that ${course.endsBeforeWave ? 'the last wave’s' : 'the'} peak ${past ? 'had' : 'has'} passed ${past ? 'was' : 'is'} ${formatChance(course.peak.chancePast)}.`;
  const size = course && peakSizeSentence(course, formatsOf(dataset.measure), past);
  const sentences = [
    course ? (course.undated ?? chance) : season,
    size,
    course && peakCaution(course, result, main.series.start),
    known ? levelBasis(known) : levels,
    course && main.request.changes && 'Your what-if is not included.',
  ];
  const chart = {
    outlook,
    to: result.to,
    source: creditOf(outlook, [main.request]),
    busy: fit.status === 'sampling' || main.fit.stale,
  };
  return (
    <section className="section stack" aria-label="This season">
      <h2>{course ? peakHeadline(course, result, past) : 'This season'}</h2>
      <p className="prose">{sentences.filter(Boolean).join(' ')}</p>
      {(known || course) && (
        <SeasonChart {...chart} levels={known} season={course} lastWeek={result.lastWeek} />
      )}
      {course && levelsOff(course) && (
        <Disclosure summary="When it levels off">
          <LevellingOff {...chart} season={course} />
        </Disclosure>
      )}
    </section>
  );
}
