import { fold } from '../cells/text';
import { givenFilters } from '../table/filters';
import type { Timeline } from '../table/row-days';
import type { Table } from '../table/table';

const FORECAST = /^(forecast(ed)?|project(ed|ion)|predict(ed|ion)|prognose|vorhersage|prevision|pronostico)$/;
const MOST_LABELS = 5;

/** Someone's forecast is no report. A filter on the column that marks it overrules this. */
export function withoutForecasts(table: Table, timeline: Timeline): Timeline {
  const marks = table.columns
    .filter((column) => column.kind === 'text' && column.variety <= MOST_LABELS)
    .filter((column) => !givenFilters(table).has(column))
    .map(({ factor: { codes, labels } }) => ({
      codes,
      says: labels.map((label) => FORECAST.test(fold(label))),
    }))
    .filter(({ says }) => says.includes(true));
  if (marks.length === 0) return timeline;
  const isForecast = (row: number): boolean => marks.some(({ codes, says }) => says[codes[row]]);
  const items = timeline.items.filter((row) => !isForecast(row));
  if (items.length === 0) return timeline;
  table.noteLeftOut(timeline.items.filter(isForecast), 'a forecast, not a report');
  return { ...timeline, items };
}
