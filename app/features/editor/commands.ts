import {
  BoxSelect,
  Cable,
  CircleHelp,
  ClipboardPaste,
  Command as CommandIcon,
  Copy,
  CopyPlus,
  FileImage,
  Group,
  ImageDown,
  Keyboard,
  Maximize,
  Minimize2,
  Plus,
  Scissors,
  StickyNote,
  Trash2,
  Ungroup,
  WandSparkles,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { flushSync } from 'react-dom';
import { isLocked } from '../../state/project/lock.ts';
import { useSelection } from '../../state/project/selection.ts';
import { currentProject } from '../../state/project/store.ts';
import { showSide } from '../../state/view/view.ts';
import type { Command } from '../../ui/commands/command.ts';
import { openDialog } from '../../ui/dialogs.tsx';
import { showHelp } from '../../ui/help.tsx';
import { deleteSelection, selectAll, tidy } from './actions.ts';
import { canCopy, copy, cut, duplicate, paste } from './clipboard.ts';
import {
  canGroup,
  groupSelection,
  memberAt,
  placeNote,
  toggleGroups,
  touchedGroups,
  ungroupSelection,
} from './group-actions.ts';
import { type Card, cardOf } from './scene.ts';
import { openSearch } from './search.ts';
import { currentScene, fitView, focusNodes, reveal, zoom } from './view.ts';

const selection = useSelection.getState;
const hasNodes = (): boolean => currentProject().nodes.length > 0;
const isUnlocked = (): boolean => !isLocked();
const canChangeNodes = (): boolean => isUnlocked() && canCopy();

function add(): void {
  const { nodes, edges } = selection();
  openSearch({ finds: 'item', destination: nodes.length === 0 && edges.length === 1 ? { edge: edges[0] } : {} });
}

/** Walks through the cards as they are read: left to right, then downwards. */
function stepThroughNodes(by: 1 | -1): void {
  const cards = currentScene().cards.toSorted(({ position: a }, { position: b }) => a.x - b.x || a.y - b.y);
  const now = cards.findIndex(({ nodes }) => nodes.includes(selection().nodes[0]));
  const next = cards.at(now < 0 ? Math.min(0, by) : (now + by) % cards.length);
  if (!next) return;
  reveal(next.nodes);
  focusNodes(next.nodes);
}

/** The card that is selected, when there is exactly one. */
function selectedCard(): Card | undefined {
  const { nodes } = selection();
  const card = cardOf(currentScene(), nodes[0]);
  return card && nodes.every((id) => card.nodes.includes(id)) ? card : undefined;
}

function startWire(): void {
  const [card, { nodes }] = [selectedCard(), selection()];
  const from = card && nodes.length > 1 ? memberAt(card, 'exits') : nodes[0];
  if (from !== undefined) openSearch({ finds: 'wire', from });
}

function focusSettings(): void {
  flushSync(() => showSide('settings'));
  document.querySelector<HTMLElement>('section[aria-label="Settings"] :is(input, select, textarea):enabled')?.focus();
}

async function saveDiagram(format: 'svg' | 'png'): Promise<void> {
  await (await import('./save-diagram.tsx')).saveDiagram(format);
}

export const COMMANDS = {
  add: { label: 'Add a node…', group: 'Graph', icon: Plus, keys: ['A'], enabled: isUnlocked, run: add },
  wire: {
    label: 'Wire the selected node to…',
    group: 'Graph',
    icon: Cable,
    keys: ['W'],
    enabled: () => isUnlocked() && selectedCard() !== undefined,
    run: startWire,
  },
  group: {
    label: 'Group the selected nodes',
    group: 'Graph',
    icon: Group,
    keys: ['G', 'Mod+G'],
    enabled: () => isUnlocked() && canGroup(),
    run: groupSelection,
  },
  ungroup: {
    label: 'Ungroup',
    group: 'Graph',
    icon: Ungroup,
    keys: ['Shift+G', 'Mod+Shift+G'],
    enabled: () => isUnlocked() && touchedGroups().length > 0,
    run: ungroupSelection,
  },
  collapse: {
    label: 'Open or collapse the group',
    group: 'Graph',
    icon: Minimize2,
    keys: ['O'],
    enabled: () => touchedGroups().length > 0,
    run: () => toggleGroups(touchedGroups()),
  },
  note: {
    label: 'Add a note',
    group: 'Graph',
    icon: StickyNote,
    keys: ['Shift+A'],
    enabled: isUnlocked,
    run: () => placeNote(),
  },
  next: {
    label: 'Select the next node',
    group: 'Graph',
    keys: ['N'],
    enabled: hasNodes,
    run: () => stepThroughNodes(1),
  },
  previous: {
    label: 'Select the previous node',
    group: 'Graph',
    keys: ['Shift+N'],
    enabled: hasNodes,
    run: () => stepThroughNodes(-1),
  },
  settings: { label: 'Go to the settings', group: 'Graph', keys: ['E'], run: focusSettings },
  layout: {
    label: 'Lay out automatically',
    group: 'Graph',
    icon: WandSparkles,
    keys: ['L'],
    enabled: () => isUnlocked() && hasNodes(),
    run: tidy,
  },
  svg: {
    label: 'Save the diagram as SVG',
    group: 'Graph',
    icon: FileImage,
    enabled: hasNodes,
    run: () => saveDiagram('svg'),
  },
  png: {
    label: 'Save the diagram as PNG',
    group: 'Graph',
    icon: ImageDown,
    enabled: hasNodes,
    run: () => saveDiagram('png'),
  },
  selectAll: {
    label: 'Select all nodes',
    group: 'Edit',
    icon: BoxSelect,
    keys: ['Mod+A'],
    enabled: hasNodes,
    run: selectAll,
  },
  cut: {
    label: 'Cut',
    group: 'Edit',
    icon: Scissors,
    keys: ['Mod+X'],
    native: true,
    enabled: canChangeNodes,
    run: cut,
  },
  copy: {
    label: 'Copy',
    group: 'Edit',
    icon: Copy,
    keys: ['Mod+C'],
    native: true,
    enabled: canCopy,
    run: copy,
  },
  paste: {
    label: 'Paste',
    group: 'Edit',
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    native: true,
    enabled: isUnlocked,
    run: paste,
  },
  duplicate: {
    label: 'Duplicate',
    group: 'Edit',
    icon: CopyPlus,
    keys: ['Mod+D'],
    enabled: canChangeNodes,
    run: duplicate,
  },
  remove: {
    label: 'Delete the selection',
    group: 'Edit',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    enabled: () => isUnlocked() && (canCopy() || selection().edges.length > 0),
    run: deleteSelection,
  },
  fit: { label: 'Show the whole graph', group: 'View', icon: Maximize, keys: ['F'], run: fitView },
  zoomIn: { label: 'Zoom in', group: 'View', icon: ZoomIn, keys: ['+', '='], run: () => zoom('zoomIn') },
  zoomOut: { label: 'Zoom out', group: 'View', icon: ZoomOut, keys: ['-'], run: () => zoom('zoomOut') },
  palette: {
    label: 'Command palette',
    group: 'Help',
    icon: CommandIcon,
    keys: ['Mod+K'],
    whileTyping: true,
    run: () => openSearch({ finds: 'command' }),
  },
  help: {
    label: 'Help with the canvas',
    group: 'Help',
    icon: CircleHelp,
    run: () => showHelp('docs/editor.md#editing'),
  },
  shortcuts: {
    label: 'Keyboard shortcuts',
    group: 'Help',
    icon: Keyboard,
    keys: ['?'],
    run: () => openDialog(async () => (await import('../../ui/commands/ShortcutSheet.tsx')).ShortcutSheet),
  },
} satisfies Record<string, Command>;
