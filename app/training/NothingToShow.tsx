import { Hourglass, Unplug } from 'lucide-react';
import type { ReactElement } from 'react';
import { useData } from '../data/store.ts';
import { showTab, useView } from '../shell/view.ts';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/layout.tsx';
import { useObstacle } from './store.ts';

/** Stands in for a view of the snapshot while there is none. */
export function NothingToShow(): ReactElement {
  const obstacle = useObstacle();
  const lacksData = useData(({ problem }) => problem === obstacle);
  const hasDataTab = useView(({ hidden }) => !hidden.includes('data'));
  if (!obstacle) return <Empty icon={Hourglass} title="Getting ready…" />;
  return (
    <Empty icon={Unplug} title="The model cannot run yet">
      {obstacle}
      {lacksData && hasDataTab && <Button onClick={() => showTab('data')}>Go to the Data panel</Button>}
    </Empty>
  );
}
