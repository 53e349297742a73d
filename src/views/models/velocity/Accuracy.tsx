import type { ReactNode } from 'react';
import { lastDay } from '../../../data/series';
import { holdOut } from '../../../evaluation/holdout';
import { useBatch } from '../../../state/use-batch';
import { useDragging } from '../../../state/view';
import { Failed, Loading } from '../../common/status/States';
import { MaseChart } from './MaseChart';
import type { Shown } from './shown';

const TEST_DAYS = 14;
const MOST_REGIONS = 60;

/** Tests the fit on screen if two weeks of reports follow it, and otherwise one made two weeks before the last. */
export function Accuracy({
  regions,
  seen,
  ...shown
}: Shown & { regions: string[]; seen: boolean }): ReactNode {
  const { request, result, series } = shown;
  const { dataset, model, from, seed, disease, settings } = request;
  const origin = Math.min(result.asOf, lastDay(series) - TEST_DAYS);
  const stride = Math.ceil(regions.length / MOST_REGIONS);
  const items = regions.filter((region, i) => i % stride === 0 || region === result.region);
  const common = { model, from, seed, disease, settings };
  const dragging = useDragging();
  const batch = useBatch(
    dataset,
    ['mase', common, origin, items],
    () => ({
      items,
      run: (region, fit) => holdOut(fit, { ...common, dataset }, [region], origin, TEST_DAYS),
    }),
    { autoStart: seen && !shown.busy && !dragging },
  );
  if (batch.status === 'failed') return <Failed message={batch.error ?? ''} onRetry={batch.start} />;
  if (batch.status !== 'done')
    return <Loading label="Testing on two weeks of later reports" progress={batch.done / batch.total} />;
  return <MaseChart {...shown} origin={origin} scored={batch.results.flatMap((scored) => scored ?? [])} />;
}
