import { Hourglass, Unplug } from 'lucide-react';
import type { ReactElement } from 'react';
import { useData } from '../../state/data/store.ts';
import { useObstacle } from '../../state/training/store.ts';
import { showTab, useView } from '../../state/view/view.ts';
import { Button } from '../../ui/Button.tsx';
import { Empty } from '../../ui/layout.tsx';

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
