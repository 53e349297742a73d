import type { ReactNode } from 'react';
import { MODELS } from '../../models/registry';
import './about.css';
import { Credits } from './Credits';
import { ModelNotes } from './ModelNotes';
import { ReadingGuide } from './ReadingGuide';

export default function AboutScreen(): ReactNode {
  return (
    <div className="about stack">
      <h1>How this works</h1>
      <p className="lede">
        Curvecast works out thousands of ways in which an outbreak could have produced the counts that were
        reported, and runs each of them forward. Where they agree, you get a firm answer. Where they differ,
        you get a wide range.
      </p>
      <p>
        All of this happens on your own device. There is no account and no tracking, and a file that you open
        is never sent anywhere.
      </p>
      <ReadingGuide />
      <section className="section stack">
        <h2>How far to trust it</h2>
        <ul>
          <li>
            <strong>A projection assumes that things carry on.</strong> It cannot foresee a new variant, a
            holiday or a change in policy. A week or two ahead is far firmer than a month.
          </li>
          <li>
            <strong>Reports are not infections.</strong> They lag by days or weeks, and they rise when more
            people are tested. The latest counts are often revised upwards.
          </li>
          <li>
            <strong>“Reliable” is about the arithmetic.</strong> It means that the calculation has settled,
            not that the model is true. The Checks screen shows how well the model’s past forecasts did.
          </li>
          <li>
            <strong>A scenario is not a forecast.</strong> It shows what would follow from a change that you
            chose, and says nothing about whether that change will come.
          </li>
          <li>
            <strong>It is not health advice.</strong> For decisions about your own health, ask your doctor or
            local health authority.
          </li>
        </ul>
      </section>
      <section className="section stack">
        <h2>The models</h2>
        <p>
          A model is a simplified story of how a disease spreads. You need not choose one: Curvecast picks
          what suits the data. If several models give the same answer, it deserves more trust.
        </p>
        {MODELS.map((model) => (
          <ModelNotes key={model.id} model={model} />
        ))}
      </section>
      <Credits />
    </div>
  );
}
