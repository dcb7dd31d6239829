// The model as a dynamical system, in two parts: how it treats small nudges at the cursor, and where it can rest.
import type { ReactElement } from 'react';
import { Notice } from '../../../ui/layout.tsx';
import type { ViewProps } from '../focus.ts';
import { useDynamics } from '../store.ts';
import { Main } from '../views/frame.tsx';
import { FixedPoints } from './FixedPoints.tsx';
import { Nudges } from './Nudges.tsx';

export function DynamicsView(props: ViewProps): ReactElement | undefined {
  const part = useDynamics((chosen) => chosen.part);
  const { dynamics } = props.snapshot;
  if (!dynamics) return undefined;
  if ('problem' in dynamics) {
    return (
      <Main label="Dynamics">
        <Notice tone="info">{dynamics.problem}</Notice>
      </Main>
    );
  }
  return part === 'nudges' ? <Nudges {...props} system={dynamics} /> : <FixedPoints {...props} system={dynamics} />;
}
