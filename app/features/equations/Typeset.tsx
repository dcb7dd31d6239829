import { lazy, type ReactElement, type ReactNode, Suspense } from 'react';

export interface TypesetProps {
  /** A cell's equations. Lines that do not parse are left out. */
  source: string;
  /** The name of a line to mark, as it is typed: `f`, `h'`. */
  marked?: string;
  /** What goes under the line that assigns a name. */
  below?(name: string): ReactNode;
}

const TypesetLines = lazy(async () => ({ default: (await import('./TypesetLines.tsx')).TypesetLines }));

/** A cell's equations as in print. Each line carries the name that it assigns in `data-name`. */
export function Typeset(props: TypesetProps): ReactElement {
  return (
    <Suspense>
      <TypesetLines {...props} />
    </Suspense>
  );
}
