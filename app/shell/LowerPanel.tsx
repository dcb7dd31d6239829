import { type LucideIcon, Maximize2, Minimize2, SlidersHorizontal, Workflow } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ComponentProps, ReactElement } from 'react';
import { useIsPhone } from '../state/view/room.ts';
import { bringToFront, showTab, useView } from '../state/view/view.ts';
import { IconButton } from '../ui/Button.tsx';
import { pressing } from '../ui/commands/pressing.ts';
import { Guard } from '../ui/Guard.tsx';
import { HelpButton } from '../ui/help.tsx';
import { useArrangement } from './arrangement.ts';
import { COMMANDS } from './commands.ts';
import { helpForPanel } from './help.ts';
import { Splitter } from './Splitter.tsx';
import styles from './shell.module.css';

/** The panels and their tabs. On a phone, the graph and the settings have tabs among them. */
export function LowerPanel(): ReactElement | undefined {
  const { tab, hidden } = useView();
  const { panels, alone } = useArrangement();
  const isPhone = useIsPhone();
  if (panels.length === 0 && !isPhone) return undefined;
  const panel = hidden.includes(tab) ? panels.at(0)?.id : tab;
  return (
    <Tabs.Root
      className={styles.lower}
      orientation={isPhone ? 'horizontal' : 'vertical'}
      value={alone && alone !== 'lower' ? alone : panel}
      onValueChange={(id) => (id === 'graph' || id === 'settings' ? bringToFront(id) : showTab(id))}
    >
      {!alone && <Splitter />}
      <div className={styles.rail}>
        <Tabs.List className={styles.tabs} aria-label="Panels">
          {isPhone && <Tab value="graph" label="Graph" icon={Workflow} aria-controls="graph" />}
          {isPhone && !hidden.includes('settings') && (
            <Tab value="settings" label="Settings" icon={SlidersHorizontal} aria-controls="settings" />
          )}
          {panels.map(({ id, label, icon }) => (
            <Tab key={id} value={id} label={label} icon={icon} />
          ))}
        </Tabs.List>
        {!isPhone && (
          <div className={styles.railFoot}>
            <HelpButton subject="this panel" address={() => helpForPanel(panel)} />
            <IconButton
              icon={alone ? Minimize2 : Maximize2}
              label={COMMANDS.maximise.label}
              aria-pressed={alone !== undefined}
              {...pressing(COMMANDS.maximise)}
            />
          </div>
        )}
      </div>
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

interface TabProps extends ComponentProps<typeof Tabs.Trigger> {
  label: string;
  icon: LucideIcon;
}

function Tab({ label, icon: Icon, ...rest }: TabProps): ReactElement {
  return (
    <Tabs.Trigger className={styles.tab} title={label} {...rest}>
      <Icon aria-hidden />
      {label}
    </Tabs.Trigger>
  );
}
