import { ChartSpline, EllipsisVertical, FileSpreadsheet, Image, Pin, PinOff, Volume2, VolumeX } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { Menu, MenuItem } from '../../ui/Menu.tsx';
import { notifyError } from '../../ui/toasts.ts';
import styles from './lanes.module.css';
import { type LaneProps, useRowIn } from './Plot.tsx';
import { unitPin } from './pins.ts';
import { canSilence, isAmong, togglePin, toggleSilence, useInspector } from './store.ts';

export function LaneMenu(props: LaneProps): ReactElement {
  const label = `Pin or save ${props.lane.canBePinned ? props.lane.id : props.lane.title}`;
  return (
    <Menu trigger={<IconButton icon={EllipsisVertical} label={label} className={styles.more} />}>
      <Items {...props} />
    </Menu>
  );
}

function Items({ lane, snapshot }: LaneProps): ReactElement {
  const isPinned = useInspector(({ pins }) => pins.includes(lane.id));
  const { row } = useRowIn(lane);
  const unit = { signal: lane.signal?.name ?? '', unit: row };
  const isSilenced = isAmong(snapshot.silenced, unit);
  const save = (how: 'saveLaneAsCsv' | 'saveLaneAsPng'): void => {
    import('./save.ts').then((saving) => saving[how](lane, snapshot)).catch(notifyError);
  };
  return (
    <>
      {lane.canBePinned && (
        <MenuItem icon={isPinned ? PinOff : Pin} onSelect={() => togglePin(lane.id)}>
          {isPinned ? 'Unpin' : 'Pin'}
        </MenuItem>
      )}
      {lane.signal && lane.kind === 'heat' && (
        <MenuItem icon={ChartSpline} onSelect={() => togglePin(unitPin(unit))}>
          Pin {lane.rowName(row)} as a curve
        </MenuItem>
      )}
      {lane.signal && canSilence(lane.signal) && (
        <MenuItem icon={isSilenced ? Volume2 : VolumeX} onSelect={() => toggleSilence(unit)}>
          {isSilenced ? 'Restore' : 'Silence'} {lane.kind === 'heat' ? lane.rowName(row) : `unit ${row + 1}`}
        </MenuItem>
      )}
      <MenuItem icon={FileSpreadsheet} onSelect={() => save('saveLaneAsCsv')}>
        Save as CSV
      </MenuItem>
      <MenuItem icon={Image} onSelect={() => save('saveLaneAsPng')}>
        Save as PNG
      </MenuItem>
    </>
  );
}
