import '@xyflow/react/dist/base.css';
import {
  Background,
  ReactFlow,
  ReactFlowProvider,
  SelectionMode,
  useReactFlowStoreApi,
  useViewportStore,
} from '@xyflow/react';
import { Workflow } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { useLock } from '../../state/project/lock.ts';
import { useProject } from '../../state/project/store.ts';
import { Empty } from '../../ui/layout.tsx';
import styles from './canvas.module.css';
import { listenToClipboard } from './clipboard.ts';
import { useElements } from './elements.ts';
import { GroupFrame } from './GroupFrame.tsx';
import { GRID } from './geometry.ts';
import { useGesture } from './gesture.ts';
import {
  onConnect,
  onConnectEnd,
  onDoubleClick,
  onEdgesChange,
  onNodeClick,
  onNodeDoubleClick,
  onNodesChange,
} from './handlers.ts';
import { NodeCard } from './NodeCard.tsx';
import { NoteCard } from './NoteCard.tsx';
import { Searches } from './Searches.tsx';
import { StatusLine } from './StatusLine.tsx';
import { Toolbar } from './Toolbar.tsx';
import { useFraming } from './useFraming.ts';
import { ZOOM } from './view.ts';
import { WireLine } from './WireLine.tsx';

const NODE_TYPES = { card: NodeCard, frame: GroupFrame, note: NoteCard };
const EDGE_TYPES = { wire: WireLine };
const SNAP_GRID: [number, number] = [GRID, GRID];
const SELECTING_KEYS = ['Shift', 'Control', 'Meta'];
const NODE_HELP =
  'Press Enter to select it. Then the arrow keys move it, W wires it, E goes to its settings and Delete removes it.';
const SPOKEN_HELP = {
  'node.a11yDescription.default': NODE_HELP,
  'node.a11yDescription.keyboardDisabled': NODE_HELP,
  'edge.a11yDescription.default':
    'Press Enter to select it. Then Enter goes to its delay, A adds a node on it and Delete removes it.',
};

export function Canvas(): ReactElement {
  const isEmpty = useProject(({ project }) => project.nodes.length === 0 && !project.notes?.length);
  useEffect(listenToClipboard, []);
  return (
    <div className={styles.canvas}>
      <Toolbar />
      <ReactFlowProvider>
        <Flow />
      </ReactFlowProvider>
      {isEmpty && (
        <div className={styles.invitation}>
          <Empty icon={Workflow} title="Build a model">
            <p>Drag an Input, a cell such as LSTM, a Dense layer and an Output here from the palette.</p>
            <p>Then drag from the dot on the right of each node to the next. Double-click to search.</p>
          </Empty>
        </div>
      )}
      <StatusLine />
      <Searches />
    </div>
  );
}

function Flow(): ReactElement {
  const { nodes, edges } = useElements();
  const { locked } = useLock();
  const selectsSeveral = useGesture((gesture) => gesture.selectsSeveral);
  const isDistant = useViewportStore(({ transform: [, , zoom] }) => zoom < ZOOM.detailed);
  const onMoveEnd = useFraming();
  const { optionsStore } = useReactFlowStoreApi();
  useEffect(() => optionsStore.setState({ multiSelectionActive: selectsSeveral }), [optionsStore, selectsSeveral]);
  return (
    <ReactFlow
      data-distant={isDistant}
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      onNodesChange={onNodesChange}
      onEdgesChange={onEdgesChange}
      onNodeClick={onNodeClick}
      onNodeDoubleClick={onNodeDoubleClick}
      onConnect={onConnect}
      onConnectEnd={onConnectEnd}
      onDoubleClick={onDoubleClick}
      onMoveEnd={onMoveEnd}
      nodesDraggable={!locked}
      nodesConnectable={!locked}
      selectionOnDrag={selectsSeveral}
      panOnDrag={!selectsSeveral}
      selectionMode={SelectionMode.Partial}
      multiSelectionKeyCode={SELECTING_KEYS}
      deleteKeyCode={null}
      panActivationKeyCode={null}
      zoomOnDoubleClick={false}
      elevateEdgesOnSelect={false}
      minZoom={ZOOM.least}
      maxZoom={ZOOM.most}
      connectionDragThreshold={6}
      snapToGrid
      snapGrid={SNAP_GRID}
      ariaLabelConfig={SPOKEN_HELP}
    >
      <Background gap={2 * GRID} color="var(--border-strong)" bgColor="transparent" />
    </ReactFlow>
  );
}
