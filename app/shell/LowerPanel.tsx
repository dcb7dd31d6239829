import { Tabs } from 'radix-ui';
import type { ReactElement } from 'react';
import { showTab, useView } from '../state/view/view.ts';
import { Guard } from '../ui/Guard.tsx';
import { PANELS } from './gather.ts';
import { Splitter } from './Splitter.tsx';
import styles from './shell.module.css';

export function LowerPanel(): ReactElement | undefined {
  const { tab, split, hidden, revealed } = useView();
  const panels = PANELS.filter(
    ({ id, isOnRequest }) => !hidden.includes(id) && (!isOnRequest || revealed.includes(id)),
  );
  if (panels.length === 0) return undefined;
  return (
    <Tabs.Root
      className={styles.lower}
      style={{ height: `${split * 100}dvh` }}
      orientation="vertical"
      value={hidden.includes(tab) ? panels[0].id : tab}
      onValueChange={showTab}
    >
      <Splitter />
      <Tabs.List className={styles.tabs} aria-label="Panels">
        {panels.map(({ id, label, icon: Icon }) => (
          <Tabs.Trigger key={id} value={id} className={styles.tab}>
            <Icon aria-hidden />
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {panels.map(({ id, label, View }) => (
        <Tabs.Content key={id} value={id} className={styles.panel}>
          <Guard name={`The ${label} panel`}>
            <View />
          </Guard>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
