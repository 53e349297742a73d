import type { ReactNode } from 'react';
import { formatCount, formatPercent, plural } from '../../charts/format';
import { MAX_DIVERGENT_SHARE, MAX_RHAT, MIN_ESS } from '../../engine/convergence';
import type { FitRequest } from '../../engine/request';
import type { FitResult } from '../../engine/result';
import { MAX_PARETO_K } from '../../inference/importance';
import { modelInfo } from '../../models/registry';
import { useRequest } from '../../state/requests';
import { useFit } from '../../state/use-fits';
import { KeyFigures } from '../common/KeyFigures';
import { FitGate } from '../common/status/FitGate';
import { Notice } from '../common/status/Notice';
import { Panel } from '../common/status/Panel';
import { Loading } from '../common/status/States';
import { CHECKS_PANELS } from '../models/panels';
import { Chains } from './Chains';

interface Fitted {
  request: FitRequest;
  result: FitResult;
}

export function Sampler(): ReactNode {
  const request = useRequest() as FitRequest;
  const fit = useFit(request);
  return (
    <section className="stack">
      <div className="checks-intro">
        <div>
          <h2>
            Did “{modelInfo(request.model).name}” settle for {request.region}?
          </h2>
          <p className="muted">
            The ranges come from random draws. If it settled, they are the model’s own and not an accident of
            the calculation. That does not make the model right.
          </p>
        </div>
      </div>
      <FitGate fit={fit}>
        {(result) =>
          fit.status === 'sampling' ? (
            <Loading label="Sampling" progress={result.progress} />
          ) : (
            <Diagnostics request={request} result={result} />
          )
        }
      </FitGate>
    </section>
  );
}

function Diagnostics({ request, result }: Fitted): ReactNode {
  const { chains, draws, independent, divergences, worstRhat, lowestEss, paretoK, stoppedBy } =
    result.convergence;
  const ModelPanel = CHECKS_PANELS.get(request.model);
  const modelPanel = ModelPanel && (
    <div className="section">
      <Panel name="The model’s own checks" resetKeys={[result]}>
        <ModelPanel request={request} result={result} />
      </Panel>
    </div>
  );
  if (independent) {
    return (
      <>
        <Notice>
          This fit made its {formatCount(draws)} draws independently, so there are no chains to compare.
          {paretoK !== undefined &&
            ` They come from an approximation and are corrected by importance weights, which leaves them worth ${formatCount(lowestEss)} exact draws. The weights’ Pareto k is ${paretoK.toFixed(2)}; at ${MAX_PARETO_K} or more, chains are run instead.`}
        </Notice>
        {modelPanel}
      </>
    );
  }
  return (
    <>
      {result.status === 'reliable' ? (
        <Notice tone="good">The chains agree, and there are enough draws.</Notice>
      ) : (
        <Notice tone="warn">
          The fit is not reliable: it misses a limit below
          {stoppedBy === 'time' ? ', and its time ran out' : ''}.
        </Notice>
      )}
      <KeyFigures
        items={[
          { label: 'Draws', value: formatCount(draws), detail: `in ${plural(chains, 'chain')}` },
          {
            label: 'Worst R-hat',
            value: Number.isFinite(worstRhat) ? worstRhat.toFixed(3) : '–',
            detail: `should be ${MAX_RHAT} or less`,
          },
          {
            label: 'Lowest effective sample size',
            value: formatCount(lowestEss),
            detail: `should be ${MIN_ESS} or more`,
          },
          {
            label: 'Divergences',
            value: formatCount(divergences),
            detail: `should be ${formatPercent(MAX_DIVERGENT_SHARE)} of draws or less`,
          },
        ]}
      />
      <Chains request={request} result={result} />
      {modelPanel}
    </>
  );
}
