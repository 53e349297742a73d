import { type ReactNode, useState } from 'react';
import { DataTable } from '../../charts/DataTable';
import { PitHistogram, pitBinLabel, pitTable } from '../../charts/distributions/PitHistogram';
import { Figure } from '../../charts/Figure';
import { formatCount, formatPercent, plural } from '../../charts/format';
import { type PitShape, pitBin, SHAPE_MEANINGS, SIGNIFICANCE, summarisePit } from '../../evaluation/pit';
import type { Scored } from '../../evaluation/pit-check';
import { PAPER_CHECK } from '../../models/hidden-sir/paper-check';
import type { KsTest } from '../../stats/kolmogorov';
import { Select } from '../common/controls/Select';
import { KeyFigures } from '../common/KeyFigures';
import { batchSource } from '../common/status/batch-source';
import { Notice } from '../common/status/Notice';
import type { PitSetup } from './use-pit-setup';

const TITLES: Record<PitShape, string> = {
  'too few': 'Too few forecasts to judge',
  uniform: 'No sign that the ranges are wrong',
  'too narrow': 'The ranges are too narrow',
  'too wide': 'The ranges are wider than needed',
  'too high': 'The forecasts run high',
  'too low': 'The forecasts run low',
  uneven: 'The outcomes fall unevenly',
};

function pValue(test: KsTest | undefined): string {
  if (!test) return '–';
  return test.p < 0.001 ? 'p < 0.001' : `p = ${test.p.toFixed(test.p < 0.1 ? 3 : 2)}`;
}

function verdict(test: KsTest | undefined, count: number): string {
  return test
    ? `${test.p < SIGNIFICANCE ? 'Fails' : 'Passes'}, ${plural(count, 'forecast')}`
    : 'Nothing to test';
}

interface Props {
  setup: PitSetup;
  scored: Scored[];
  noun: string;
  busy: boolean;
}

export function PitResults({ setup, scored, noun, busy }: Props): ReactNode {
  const [bin, setBin] = useState<number>();
  const summary = summarisePit(scored.map(({ pit }) => pit));
  const { count, bins, all, trimmed, dropped, coverage, shape } = summary;
  const unreliable = scored.filter(({ reliable }) => !reliable).length;
  const listed = scored.filter(({ pit }) => pitBin(pit) === bin).sort((a, b) => a.pit - b.pit);
  const options = bins.map((size, i) => ({
    value: String(i),
    label: `${pitBinLabel(i)} (${formatCount(size)})`,
  }));
  return (
    <>
      <div className="checks-split">
        <Figure
          name="pit-histogram"
          title={busy ? 'Forecasts are still coming in' : TITLES[shape]}
          subtitle={`Where the reported total fell in its forecast (PIT), for ${formatCount(count)} ${noun}`}
          source={batchSource(setup.request, setup.overTime ? undefined : setup.choice.group.regions)}
          summary={SHAPE_MEANINGS[shape]}
          busy={busy}
          table={() => pitTable(summary)}
        >
          <PitHistogram
            summary={summary}
            noun={noun}
            selected={bin}
            onSelect={(next) => setBin(next === bin ? undefined : next)}
            height={340}
          />
        </Figure>
        <div className="stack">
          <p>{SHAPE_MEANINGS[shape]}</p>
          <KeyFigures
            items={[
              { label: 'Test on all', value: pValue(all), detail: verdict(all, count) },
              {
                label: 'Test after trimming',
                value: pValue(trimmed),
                detail: `${verdict(trimmed, count - dropped)} (${formatCount(dropped)} dropped)`,
              },
            ]}
          />
          <table className="table">
            <thead>
              <tr>
                <th scope="col">Forecast range</th>
                <th scope="col" className="number">
                  Held the outcome
                </th>
              </tr>
            </thead>
            <tbody>
              {coverage.map(({ level, covered }) => (
                <tr key={level}>
                  <th scope="row">{formatPercent(level)}</th>
                  <td className="number">{count > 0 ? formatPercent(covered) : '–'}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <p className="small muted">
            Kolmogorov–Smirnov tests, which fail below {SIGNIFICANCE}. Trimming drops outcomes in the outer 1%
            at either end, the worst misses, so go by the test on all.
            {!setup.overTime && ' Regions often miss together on one date, so check other dates too.'}
            {unreliable > 0 && ` Included: ${plural(unreliable, 'fit')} that did not settle.`}
          </p>
        </div>
      </div>
      {setup.isPaper && (
        <Notice>
          Huang et al. (2020) report p = {PAPER_CHECK.trimmedP} after trimming, on {PAPER_CHECK.countries}{' '}
          countries from another source. They give no untrimmed test.
        </Notice>
      )}
      <div className="checks-controls no-print">
        <Select
          label={`List a bar’s ${noun}`}
          value={String(bin ?? '')}
          options={[{ value: '', label: 'Click a bar, or choose' }, ...options]}
          onChange={(value) => setBin(value === '' ? undefined : Number(value))}
        />
      </div>
      {bin !== undefined && (
        <div className="card">
          <DataTable
            caption={`The ${noun} at ${pitBinLabel(bin)}`}
            table={{
              columns: [
                setup.overTime ? 'Last training day' : 'Region',
                'Reported',
                'Forecast',
                '95% range, from',
                'To',
                'Place in the forecast, %',
              ],
              rows: listed.map(({ region, observed, median, q025, q975, pit }) => [
                region,
                ...[observed, median, q025, q975].map(Math.round),
                Math.round(100 * pit),
              ]),
            }}
          />
        </div>
      )}
    </>
  );
}
