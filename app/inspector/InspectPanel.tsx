import { type ReactElement, useMemo } from 'react';
import type { Snapshot } from '../../engine/session/snapshot.ts';
import { select, useSelection } from '../project/selection.ts';
import { currentProject } from '../project/store.ts';
import { NothingToShow } from '../training/NothingToShow.tsx';
import { StretchFields } from '../training/StretchFields.tsx';
import { useSnapshot } from '../training/store.ts';
import { runawayOf } from '../training/verdict.ts';
import { SelectField } from '../ui/fields.tsx';
import { Notice } from '../ui/layout.tsx';
import styles from './InspectPanel.module.css';
import { LaneRow } from './LaneRow.tsx';
import { dataLanes, mostTelling, stateLanes } from './lanes.ts';
import { Scrubber } from './Scrubber.tsx';
import { Summary } from './Summary.tsx';

export function InspectPanel(): ReactElement {
  const snapshot = useSnapshot();
  return snapshot ? <Inspector snapshot={snapshot} /> : <NothingToShow />;
}

function Inspector({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const selected = useSelection(({ nodes }) => nodes.find((id) => snapshot.signals.get(id)?.node === id));
  const node = selected ?? mostTelling(snapshot, currentProject()) ?? '';
  const data = useMemo(() => dataLanes(snapshot), [snapshot]);
  const states = useMemo(() => stateLanes(snapshot, node), [snapshot, node]);
  const runaway = runawayOf(snapshot);
  return (
    <div className={styles.inspector}>
      <div className={styles.timeline}>
        <div className={styles.fields}>
          <SelectField
            inline
            label="States of"
            value={node}
            choices={[...new Set([...snapshot.signals.values()].map((signal) => signal.node))]}
            onChange={(id) => select({ nodes: [id] })}
          />
          <StretchFields snapshot={snapshot} />
        </div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
        <section className={styles.lanes} aria-label="Signals over time" tabIndex={0}>
          {runaway && <Notice tone="warning">{runaway}</Notice>}
          {[...data, ...states].map((lane) => (
            <LaneRow key={lane.id} lane={lane} snapshot={snapshot} />
          ))}
        </section>
        <Scrubber snapshot={snapshot} />
      </div>
      <Summary snapshot={snapshot} />
    </div>
  );
}
