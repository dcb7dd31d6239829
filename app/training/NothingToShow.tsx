import { Hourglass, Unplug } from 'lucide-react';
import type { ReactElement } from 'react';
import { Empty } from '../ui/layout.tsx';
import { useObstacle } from './store.ts';

/** Stands in for a view of the snapshot while there is none. */
export function NothingToShow(): ReactElement {
  const obstacle = useObstacle();
  if (!obstacle) return <Empty icon={Hourglass} title="Getting ready…" />;
  return (
    <Empty icon={Unplug} title="The model cannot run yet">
      {obstacle}
    </Empty>
  );
}
