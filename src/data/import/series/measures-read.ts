// What a table's numbers are of, and how late they come.
import type { Measure } from '../../measures';
import { mayBeSuppressed } from '../cells/text';
import type { Wanted } from '../table/count-column';
import type { Table } from '../table/table';
import type { Beside } from './companions';
import { assumedRevisions, awaitsDeaths, type LastReport } from './last-report';
import { guessNoun } from './noun';
import type { Plan } from './plan';
import type { Counted } from './read-counts';
import { headingOf, sheetOf } from './subject';

/** Only for the main counts can the user name the measure, or say whether it is final. */
export function measureOfCounts(
  table: Table,
  plan: Plan,
  { meaning, labels, quantity, revisions, fromCumulative, flagsDelay }: Counted,
  last: LastReport,
  title: string,
  wanted: Wanted,
): Measure {
  const [{ decisions }, isMain] = [table, wanted === 'cases'];
  const noun = guessNoun(
    quantity.kind,
    meaning,
    [...labels, sheetOf(table), headingOf(table), title],
    table.columns.map((column) => column.meaning),
  );
  // A sample is whole on its date.
  const isSampled = meaning.has('concentration');
  const countsEvents = quantity.kind === 'count' || (quantity.kind === 'rate' && !isSampled);
  const isOneWeeklyExport = plan.dated && plan.step === 7 && !revisions && !fromCumulative;
  const areDeathsDue =
    (wanted === 'deaths' || noun.startsWith('death')) &&
    countsEvents &&
    !fromCumulative &&
    awaitsDeaths(table, plan, last, meaning);
  const usualRevisions =
    isMain && countsEvents && isOneWeeklyExport && assumedRevisions(last, areDeathsDue, decisions);
  return {
    name: (isMain && decisions.settle('measure', noun).trim().toLowerCase()) || noun,
    ...quantity,
    ...(usualRevisions && { usualRevisions }),
    // Only dates of an event are followed by a delay that a publisher would flag.
    datedByEvent: (plan.datedByEvent && !isSampled) || flagsDelay || areDeathsDue || undefined,
  };
}

/** Counts on the same rows fill in as the main ones do, even where only those have versions to show it. */
export function asLateAs(
  main: Measure,
  table: Table,
  plan: Plan,
  counted: Counted,
  last: LastReport,
): (beside: Beside) => Beside {
  // One column's earlier versions could give away what another suppresses.
  const keepsLogs = counted.published !== undefined && !table.grid.entries.some(mayBeSuppressed);
  const isFinal = counted.fromCumulative || table.decisions.options['latest-counts'] === 'final';
  return (beside) => {
    const { measure, meaning, isOfTotals } = beside;
    const logs = keepsLogs ? beside.logs : undefined;
    if (isFinal || isOfTotals) return { ...beside, logs };
    const isCount = measure.kind === 'count';
    const datedByEvent =
      (isCount && main.datedByEvent) ||
      ((isCount || measure.kind === 'rate') && counted.revisions && !logs) ||
      ((measure.role === 'deaths' || meaning?.has('deaths')) && awaitsDeaths(table, plan, last, meaning));
    const usualRevisions = isCount && main.usualRevisions;
    return {
      ...beside,
      logs,
      measure: {
        ...measure,
        ...(datedByEvent && { datedByEvent }),
        ...(usualRevisions && { usualRevisions }),
      },
    };
  };
}
