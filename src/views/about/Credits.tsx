import type { ReactNode } from 'react';
import { version } from '../../../package.json';
import { SOURCES } from '../../data/sources/catalog';
import { examples } from '../../data/sources/examples';

export function Credits(): ReactNode {
  const credits = [
    ...SOURCES.filter(({ files }) => files),
    { title: 'US stay-at-home dates and state covariates', credit: 'Watson et al., covidStateSird' },
    ...examples().regions.map(({ region, credit }) => ({ title: region, credit })),
    { title: 'Maps', credit: 'US Census Bureau and Natural Earth' },
  ];
  return (
    <section className="section stack">
      <h2>Credits</h2>
      <dl className="about-credits">
        {credits.map(({ title, credit }) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>{credit}</dd>
          </div>
        ))}
      </dl>
      <p className="muted small">
        The authors and publishers named on this page have not endorsed Curvecast. Version {version} is free
        software under the MIT licence: see <a href="licenses.txt">its licence and those of its parts</a>.
      </p>
    </section>
  );
}
