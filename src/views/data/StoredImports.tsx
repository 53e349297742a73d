import { type ReactNode, useEffect, useRef } from 'react';
import { refreshImports, useImports } from '../../state/imports';
import { Notice } from '../common/status/Notice';
import { StoredImport } from './StoredImport';

export function StoredImports(): ReactNode {
  const imports = useImports((state) => state.imports);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => void refreshImports(), []);
  return (
    <section className="section stack">
      <h2 ref={heading} tabIndex={-1}>
        Your data in this browser
      </h2>
      {imports.some(({ kept }) => !kept) && (
        <Notice tone="warn">
          This browser's storage is full or turned off. Your data works until you close or reload the page,
          but it will not be kept.
        </Notice>
      )}
      {imports.length === 0 ? (
        <p className="muted">Nothing yet. What you import stays here until you delete it.</p>
      ) : (
        <ul className="data-list">
          {imports.map((entry) => (
            <StoredImport key={entry.id} entry={entry} onDeleted={() => heading.current?.focus()} />
          ))}
        </ul>
      )}
    </section>
  );
}
