import type { ReactNode } from 'react';
import { TRENDS, type Trend } from '../../engine/trend';
import { TrendBadge } from '../common/TrendBadge';
import { ExampleChart } from './ExampleChart';

const CHANCE_OF_GROWTH: Record<Trend, string> = {
  growing: '90% or more',
  'likely growing': '75% to 90%',
  unclear: '25% to 75%',
  'likely declining': '10% to 25%',
  declining: '10% or less',
};

export function ReadingGuide(): ReactNode {
  return (
    <section className="section stack">
      <h2>How to read the charts</h2>
      <p>
        Bars are the counts that were reported. The line is the model’s middle estimate, and the shading shows
        how unsure it is. If the model is right, a count falls inside the darkest band half of the time,
        inside the next one 8 times in 10, and inside the palest 19 times in 20. Plan for the range, not for
        the line.
      </p>
      <ExampleChart />
      <p>
        The <strong>As of</strong> slider goes back in time. The model then sees only what had been reported
        by that day, and dots show what really happened next. It is the quickest way to get a feel for how
        often it is wrong.
      </p>
      <h3>Is it growing?</h3>
      <p>
        The <strong>reproduction number</strong>, written Re, is how many people one infected person passes
        the disease to, on average. At 1.2, 100 people infect 120 others and the outbreak grows. At 0.8 they
        infect 80 and it shrinks. Re is never known exactly, so the headline goes by the chance that it is
        above 1.
      </p>
      <table className="table about-trends">
        <thead>
          <tr>
            <th scope="col">The headline says</th>
            <th scope="col">Chance of growth</th>
          </tr>
        </thead>
        <tbody>
          {TRENDS.map((trend) => (
            <tr key={trend}>
              <th scope="row">
                <TrendBadge trend={trend} />
              </th>
              <td>{CHANCE_OF_GROWTH[trend]}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
