import { Plus, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { DEFAULT_FAST_CELLS, DEFAULT_LAYERS } from '../../../engine/cells/wrappers.ts';
import { addWrapper } from '../../../engine/edits/graph.ts';
import { LIMITS } from '../../../engine/limits.ts';
import type { NodeOf, Wrapper } from '../../../engine/project/schema.ts';
import { edit } from '../../state/project/store.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { NumberField } from '../../ui/fields.tsx';
import { Section } from '../../ui/layout.tsx';
import { Menu, MenuItem } from '../../ui/Menu.tsx';
import { WRAPPER_KINDS } from '../common/kinds.ts';
import { change, InitialiserField, Note, RateField, Reorder } from './controls.tsx';
import styles from './settings.module.css';

const WRAPPER_TYPES = Object.keys(WRAPPER_KINDS) as Wrapper['type'][];

export function WrapperList({ node }: { node: NodeOf<'cell'> }): ReactElement {
  const { wrappers = [] } = node;
  const set = (list: Wrapper[]): void => change(node, { wrappers: list.length > 0 ? list : undefined });
  const add = (
    <Menu
      trigger={
        <Button look="quiet" icon={Plus} disabled={wrappers.length >= LIMITS.wrappers}>
          Add wrapper
        </Button>
      }
    >
      {WRAPPER_TYPES.map((type) => (
        <MenuItem
          key={type}
          icon={WRAPPER_KINDS[type].icon}
          onSelect={() => edit((project) => addWrapper(project, node.id, type))}
        >
          {WRAPPER_KINDS[type].label}
        </MenuItem>
      ))}
    </Menu>
  );
  return (
    <Section title="Wrappers" action={add}>
      {[...wrappers.entries()].map(([index, wrapper]) => {
        const { icon: Icon, label, purpose } = WRAPPER_KINDS[wrapper.type];
        return (
          <fieldset key={index} aria-label={label} className={styles.card}>
            <div className={styles.row} title={purpose}>
              <Icon aria-hidden />
              <strong className={styles.name}>{label}</strong>
              <Reorder
                labels={[`Move ${label} inwards`, `Move ${label} outwards`]}
                position={index}
                count={wrappers.length}
                onMove={(by) => set(wrappers.with(index, wrappers[index + by]).with(index + by, wrapper))}
              />
              <IconButton icon={X} label={`Remove ${label}`} onClick={() => set(wrappers.toSpliced(index, 1))} />
            </div>
            {wrapperFields(wrapper, (changed) => set(wrappers.with(index, changed)))}
          </fieldset>
        );
      })}
      {wrappers.length > 1 && <Note>Each wraps the one above it.</Note>}
    </Section>
  );
}

function wrapperFields(wrapper: Wrapper, set: (wrapper: Wrapper) => void): ReactNode {
  switch (wrapper.type) {
    case 'stacked':
      return (
        <>
          <NumberField
            label="Layers"
            whole
            min={1}
            max={LIMITS.copies}
            value={wrapper.layers ?? DEFAULT_LAYERS}
            onChange={(layers) => set({ ...wrapper, layers })}
          />
          <RateField
            label="Dropout between"
            value={wrapper.dropout ?? 0}
            onChange={(dropout) => set({ ...wrapper, dropout })}
          />
        </>
      );
    case 'multiplicative':
      return (
        <>
          <InitialiserField
            label="Input initialiser"
            value={wrapper.inputInit}
            onChange={(inputInit) => set({ ...wrapper, inputInit })}
          />
          <InitialiserField
            label="Recurrent initialiser"
            value={wrapper.recurrentInit}
            onChange={(recurrentInit) => set({ ...wrapper, recurrentInit })}
          />
        </>
      );
    case 'fast-slow':
      return (
        <NumberField
          label="Fast cells"
          whole
          min={2}
          max={LIMITS.copies - 1}
          value={wrapper.fast ?? DEFAULT_FAST_CELLS}
          onChange={(fast) => set({ ...wrapper, fast })}
        />
      );
    case 'bidirectional':
      return <Note>{WRAPPER_KINDS.bidirectional.purpose}</Note>;
  }
}
