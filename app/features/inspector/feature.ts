import { Activity } from 'lucide-react';
import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';
import { followCursor } from './cursor.ts';
import { InspectPanel } from './InspectPanel.tsx';
import { NodeStrip } from './NodeStrip.tsx';
import { keepWorkerInformed } from './request.ts';
import { type InspectorView, resetForEachProject, useInspector } from './store.ts';
import { WireUnits, WireValue } from './WireValue.tsx';
import { followZoom } from './zoom.ts';

const SECTIONS: Partial<Record<InspectorView, string>> = {
  probe: 'docs/inspector.md#probing',
  gradients: 'docs/inspector.md#gradient-flow',
  dynamics: 'docs/dynamics.md',
  weights: 'docs/inspector.md#weights',
};

export const inspector: Feature = {
  commands: Object.values(COMMANDS),
  panel: {
    id: 'inspect',
    label: 'Inspect',
    icon: Activity,
    key: 1,
    command: 'Show the inspector',
    help: () => SECTIONS[useInspector.getState().view] ?? 'docs/inspector.md#the-inspect-tab',
    View: InspectPanel,
  },
  fills: { nodeStrip: NodeStrip, wireValue: WireValue, wireUnits: WireUnits },
  start() {
    resetForEachProject();
    followCursor();
    followZoom();
    keepWorkerInformed();
  },
};
