import { PanelLeftClose, PanelLeftOpen, PanelRightClose, PanelRightOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { toggleSide, useSides } from '../../state/view/room.ts';
import { type Side, useView } from '../../state/view/view.ts';
import { IconButton } from '../../ui/Button.tsx';

const LOOKS = {
  palette: { panel: 'left', fold: PanelLeftClose, unfold: PanelLeftOpen },
  settings: { panel: 'right', fold: PanelRightClose, unfold: PanelRightOpen },
};

export function SideToggle({ side }: { side: Side }): ReactElement | undefined {
  const isShown = useSides((sides) => sides[side]);
  if (useView(({ hidden }) => hidden.includes(side))) return undefined;
  const { panel, fold, unfold } = LOOKS[side];
  return (
    <IconButton
      icon={isShown ? fold : unfold}
      label={`${isShown ? 'Fold' : 'Unfold'} the ${panel} panel`}
      title={`${isShown ? 'Hide' : 'Show'} the ${side}`}
      onClick={() => toggleSide(side)}
    />
  );
}
