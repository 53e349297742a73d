import type { ReactNode } from 'react';
import { plural } from '../../charts/format';
import type { Decision } from '../../data/import/decisions';
import type { OptionName } from '../../data/import/options';
import type { Excerpt } from '../../data/import/preview';
import { SideScroll } from '../common/SideScroll';

const ROLES: Partial<Record<OptionName, string>> = {
  'date-column': 'Date',
  'region-column': 'Region',
  'parent-column': 'Larger region',
  'count-column': 'Count',
  'deaths-column': 'Deaths',
  'recovered-column': 'Recoveries',
  'population-column': 'Population',
  'version-column': 'Version',
};

interface Props {
  fileName: string;
  excerpt: Excerpt;
  decisions: Decision[];
}

export function ExcerptTable({ fileName, excerpt, decisions }: Props): ReactNode {
  const { names, rows, rowCount, columnCount } = excerpt;
  const roles = names.map((name) => {
    const role = decisions.find(
      ({ option, value }) => ROLES[option] && (value === name || value?.split('+').includes(name)),
    );
    return role && ROLES[role.option];
  });
  return (
    <div>
      <SideScroll label={`First rows of ${fileName}`}>
        <table className="table data-excerpt">
          <thead>
            <tr>
              <th scope="col">Row</th>
              {names.map((name, i) => (
                <th key={name} scope="col" className={roles[i] && 'data-used'}>
                  {roles[i] && <span className="data-role">{roles[i]} </span>}
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ number, cells }) => (
              <tr key={number}>
                <td className="muted">{number}</td>
                {names.map((name, i) => (
                  <td key={name} className={roles[i] && 'data-used'}>
                    {cells[i]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </SideScroll>
      <p className="muted small data-size">
        {plural(rowCount, 'row')} and {plural(columnCount, 'column')} in all.
      </p>
    </div>
  );
}
