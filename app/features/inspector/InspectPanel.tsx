// The Inspect tab: a switcher and the choice of data above, one view in the middle, and the time axis below.
import { X, ZoomIn, ZoomOut } from 'lucide-react';
import { type ComponentType, lazy, type ReactElement } from 'react';
import { plural } from '../../../engine/errors.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { select, useSelection } from '../../state/project/selection.ts';
import { useSnapshot } from '../../state/training/store.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { pressing } from '../../ui/commands/pressing.ts';
import { Segmented, SelectField } from '../../ui/fields.tsx';
import { Guard } from '../../ui/Guard.tsx';
import { NothingToShow } from '../training/NothingToShow.tsx';
import { StretchFields } from '../training/StretchFields.tsx';
import { COMMANDS } from './commands.ts';
import { shownNode, type ViewProps } from './focus.ts';
import styles from './InspectPanel.module.css';
import { LaneTools } from './LaneTools.tsx';
import { Scrubber } from './Scrubber.tsx';
import { type InspectorView, showView, stopProbing, useInspector, useProbe } from './store.ts';
import { isText } from './text.ts';
import { SignalsView } from './views/SignalsView.tsx';

type View = ComponentType<ViewProps>;

function onDemand(load: () => Promise<View>): View {
  return lazy(async () => ({ default: await load() }));
}

const VIEWS: Record<InspectorView, { label: string; View: View }> = {
  signals: { label: 'Signals', View: SignalsView },
  text: { label: 'Text', View: onDemand(async () => (await import('./views/TextView.tsx')).TextView) },
  probe: { label: 'Probe', View: onDemand(async () => (await import('./views/ProbeView.tsx')).ProbeView) },
  gradients: { label: 'Gradients', View: onDemand(async () => (await import('./views/FlowView.tsx')).FlowView) },
  unrolled: { label: 'Unrolled', View: onDemand(async () => (await import('./views/UnrolledView.tsx')).UnrolledView) },
  phase: { label: 'Phase', View: onDemand(async () => (await import('./views/PhaseView.tsx')).PhaseView) },
  dynamics: {
    label: 'Dynamics',
    View: onDemand(async () => (await import('./dynamics/DynamicsView.tsx')).DynamicsView),
  },
  weights: { label: 'Weights', View: onDemand(async () => (await import('./views/WeightsView.tsx')).WeightsView) },
};

export function InspectPanel(): ReactElement {
  const snapshot = useSnapshot();
  return snapshot ? <Inspector snapshot={snapshot} /> : <NothingToShow />;
}

function Inspector({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const node = shownNode(snapshot, useSelection());
  const offered = (Object.keys(VIEWS) as InspectorView[]).filter((name) => name !== 'text' || isText(snapshot));
  const view = useInspector((chosen) => (offered.includes(chosen.view) ? chosen.view : 'signals'));
  const { View, label } = VIEWS[view];
  return (
    <div className={styles.inspector}>
      <div className={styles.fields}>
        <Segmented
          label="Inspector view"
          value={view}
          choices={offered.map((value) => ({ value, label: VIEWS[value].label }))}
          onChange={showView}
        />
        <SelectField
          inline
          label="States of"
          value={node}
          choices={[...new Set(snapshot.names.map((signal) => signal.node))]}
          onChange={(id) => select({ nodes: [id] })}
        />
        {!snapshot.probe && <StretchFields snapshot={snapshot} />}
        <Tampering snapshot={snapshot} />
      </div>
      <Guard key={view} name={`The ${label} view`}>
        <View snapshot={snapshot} node={node} />
      </Guard>
      <Scrubber snapshot={snapshot} />
      <div className={styles.tools}>
        <IconButton icon={ZoomOut} label={COMMANDS.zoomOut.label} {...pressing(COMMANDS.zoomOut)} />
        <IconButton icon={ZoomIn} label={COMMANDS.zoomIn.label} {...pressing(COMMANDS.zoomIn)} />
        {(view === 'signals' || view === 'probe') && <LaneTools snapshot={snapshot} node={node} />}
      </div>
    </div>
  );
}

/** Says in every view that what is shown is not the plain model on its data, and offers the way back. */
function Tampering({ snapshot: { probe, silenced, resets } }: { snapshot: Snapshot }): ReactElement | undefined {
  const isStepping = useProbe((probing) => probing.isStepping);
  const parts = [
    probe && `${probe.shape} input`,
    silenced.length > 0 && `${silenced.length} silenced`,
    resets.length > 0 && plural(resets.length, 'reset'),
    isStepping && 'stepping',
  ].filter(Boolean);
  if (parts.length === 0) return undefined;
  return (
    <Button
      icon={X}
      className={styles.tampering}
      aria-label={`Stop probing: ${parts.join(', ')}`}
      title="Stop probing"
      onClick={stopProbing}
    >
      {parts.join(', ')}
    </Button>
  );
}
