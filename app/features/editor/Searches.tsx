import type { ReactElement } from 'react';
import { currentProject } from '../../state/project/store.ts';
import { shortcutOf } from '../../ui/commands/command.ts';
import { LatePicker } from '../../ui/commands/LatePicker.tsx';
import type { Option } from '../../ui/commands/Picker.tsx';
import { allCommands, runCommand } from '../../ui/commands/registry.ts';
import { NODE_KINDS } from '../common/kinds.ts';
import { addItem, type Destination, wire } from './actions.ts';
import { kindCaption } from './captions.ts';
import { goToNode } from './group-actions.ts';
import { allItems, type Item } from './items.ts';
import { canSplice } from './placement.ts';
import { closeSearch, type Search, useSearch } from './search.ts';
import { canvasRectangle } from './view.ts';

/** The command palette, quick-add and keyboard wiring: one search box with three lists. */
export function Searches(): ReactElement | undefined {
  const { search } = useSearch();
  if (!search) return undefined;
  const { left, top, width } = canvasRectangle();
  const at = (search.finds === 'item' ? search.at : undefined) ?? { x: left + width / 2, y: top + 8 };
  return <LatePicker key={search.finds} {...contentsOf(search)} at={at} onClose={closeSearch} />;
}

function contentsOf(search: Search): { label: string; options: Option[] } {
  if (search.finds === 'command') return { label: 'Run a command', options: commandOptions() };
  if (search.finds === 'item') {
    const label = search.destination.edge === undefined ? 'Add a node' : 'Add a node on this wire';
    return { label, options: itemOptions(search.destination) };
  }
  const { from } = search;
  const fresh = itemOptions({ from }).map((option) => ({ ...option, group: 'A new node' }));
  return { label: `Wire ${from} to`, options: [...targetOptions(from), ...fresh] };
}

function commandOptions(): Option[] {
  return allCommands().map((command) => ({
    label: command.label,
    group: command.group,
    icon: command.icon,
    aside: shortcutOf(command),
    disabled: command.enabled?.() === false,
    choose: () => runCommand(command),
  }));
}

function itemOptions(destination: Destination): Option[] {
  return allItems(currentProject())
    .filter((item) => suits(item, destination))
    .map((item) => ({ ...item, detail: item.purpose, choose: () => addItem(item, destination) }));
}

function suits({ makes }: Item, { from, to, edge, point }: Destination): boolean {
  if ('block' in makes) return true;
  if ('note' in makes) return [from, to, edge].every((part) => part === undefined);
  if ('wrapper' in makes) return [from, to, edge, point].every((part) => part === undefined);
  if (edge !== undefined) return canSplice(makes.node.type);
  return from === undefined || makes.node.type !== 'input';
}

function targetOptions(from: string): Option[] {
  const project = currentProject();
  return project.nodes
    .filter(({ type }) => type !== 'input')
    .sort((a, b) => Number(a.id === from) - Number(b.id === from))
    .map((node) => ({
      label: node.id,
      group: 'A node on the canvas',
      icon: NODE_KINDS[node.type].icon,
      family: NODE_KINDS[node.type].family,
      aside: kindCaption(node, project),
      choose() {
        wire(from, node.id);
        goToNode(node.id);
      },
    }));
}
