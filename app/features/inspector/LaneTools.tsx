// Chooses which lanes there are besides the shown node's states.
import { Check, Pin } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { groupBy } from '../../../engine/collections.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Menu } from '../../ui/Menu.tsx';
import overlays from '../../ui/overlays.module.css';
import { useShowsGates, type ViewProps } from './focus.ts';
import styles from './InspectPanel.module.css';
import { wirePin } from './pins.ts';
import { togglePin, useInspector } from './store.ts';

export function LaneTools({ snapshot, node }: ViewProps): ReactElement {
  const gates = useShowsGates();
  const hasGates = snapshot.names.some((signal) => signal.node === node && signal.kind === 'intermediate');
  return (
    <>
      <Menu
        trigger={
          <Button look="quiet" icon={Pin} aria-label="Pin signals" title="Keep any signal or wire in view">
            Pin
          </Button>
        }
      >
        <PinChoices snapshot={snapshot} node={node} />
      </Menu>
      {hasGates && (
        <Button
          look="quiet"
          aria-pressed={gates}
          title="Show the gates, and every other value that the cell's equations name"
          onClick={() => useInspector.setState({ gates: !gates })}
        >
          Gates
        </Button>
      )}
    </>
  );
}

function PinChoices({ snapshot }: ViewProps): ReactElement[] {
  const pins = useInspector((inspector) => inspector.pins);
  const edges = useProject(({ project }) => project.edges);
  const kinds = {
    output: 'Node outputs',
    state: 'States',
    line: 'Delay lines',
    intermediate: 'Gates and other values',
  };
  const choices = [
    ...(['state', 'intermediate', 'line', 'output'] as const).flatMap((kind) =>
      snapshot.names.filter((signal) => signal.kind === kind).map(({ name }) => ({ group: kinds[kind], name })),
    ),
    ...[...new Set(edges.map(wirePin))].map((name) => ({ group: 'Wires', name })),
  ];
  return [...groupBy(choices, ({ group }) => group)].map(([group, members]) => (
    <DropdownMenu.Group key={group}>
      <DropdownMenu.Label className={styles.group}>{group}</DropdownMenu.Label>
      {members.map(({ name }) => (
        <DropdownMenu.CheckboxItem
          key={name}
          className={overlays.item}
          checked={pins.includes(name)}
          onCheckedChange={() => togglePin(name)}
          onSelect={(event) => event.preventDefault()}
        >
          <Check aria-hidden visibility={pins.includes(name) ? 'visible' : 'hidden'} />
          {name}
        </DropdownMenu.CheckboxItem>
      ))}
    </DropdownMenu.Group>
  ));
}
