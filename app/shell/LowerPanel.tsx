import { Activity, ChartLine, ClipboardCheck, type LucideIcon, Table2 } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type ComponentType, lazy, type ReactElement } from 'react';
import { InspectPanel } from '../inspector/InspectPanel.tsx';
import { Guard } from '../ui/Guard.tsx';
import { Splitter } from './Splitter.tsx';
import styles from './shell.module.css';
import { showTab, type Tab, useView } from './view.ts';

const PANELS: { tab: Tab; label: string; icon: LucideIcon; Panel: ComponentType }[] = [
  { tab: 'inspect', label: 'Inspect', icon: Activity, Panel: InspectPanel },
  {
    tab: 'training',
    label: 'Training',
    icon: ChartLine,
    Panel: lazy(async () => ({ default: (await import('../training/TrainingPanel.tsx')).TrainingPanel })),
  },
  {
    tab: 'data',
    label: 'Data',
    icon: Table2,
    Panel: lazy(async () => ({ default: (await import('../data/DataPanel.tsx')).DataPanel })),
  },
  {
    tab: 'results',
    label: 'Results',
    icon: ClipboardCheck,
    Panel: lazy(async () => ({ default: (await import('../results/ResultsPanel.tsx')).ResultsPanel })),
  },
];

export function LowerPanel(): ReactElement | undefined {
  const { tab, split, hidden } = useView();
  const panels = PANELS.filter((panel) => !hidden.includes(panel.tab));
  if (panels.length === 0) return undefined;
  return (
    <Tabs.Root
      className={styles.lower}
      style={{ height: `${split * 100}dvh` }}
      orientation="vertical"
      value={hidden.includes(tab) ? panels[0].tab : tab}
      onValueChange={(value) => showTab(value as Tab)}
    >
      <Splitter />
      <Tabs.List className={styles.tabs} aria-label="Panels">
        {panels.map(({ tab, label, icon: Icon }) => (
          <Tabs.Trigger key={tab} value={tab} className={styles.tab}>
            <Icon aria-hidden />
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {panels.map(({ tab, label, Panel }) => (
        <Tabs.Content key={tab} value={tab} className={styles.panel}>
          <Guard name={`The ${label} panel`}>
            <Panel />
          </Guard>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
