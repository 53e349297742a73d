import { createContext, type ReactNode, useState } from 'react';

type Cursor = [x: number | undefined, move: (x: number | undefined) => void];

export const CursorContext = createContext<Cursor | undefined>(undefined);

/** The time charts inside show one cursor between them. */
export function LinkedCursor({ children }: { children: ReactNode }): ReactNode {
  return <CursorContext value={useState<number>()}>{children}</CursorContext>;
}
