import type { ReactElement } from 'react';
import type { Problem } from '../../engine/graph/problem.ts';
import { setEdgeDelay } from '../project/edits.ts';
import { edit, useProject } from '../project/store.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/layout.tsx';
import { Editable } from './controls.tsx';

/** The problems of what is selected, with their fix where it takes one click. */
export function Problems({ where }: { where(problem: Problem): boolean }): ReactElement[] {
  const problems = useProject(({ analysis }) => analysis.problems).filter(where);
  return problems.map(({ severity, message, loop }) => (
    <Notice
      key={message}
      tone={severity}
      actions={
        loop && (
          <Editable>
            <Button onClick={() => edit((project) => setEdgeDelay(project, loop.fix, 1))}>Delay that wire</Button>
          </Editable>
        )
      }
    >
      {message}
    </Notice>
  ));
}
