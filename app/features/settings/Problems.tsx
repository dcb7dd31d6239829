import type { ReactElement } from 'react';
import { setEdgeDelay } from '../../../engine/edits/graph.ts';
import type { Problem } from '../../../engine/graph/problem.ts';
import { edit, useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/layout.tsx';
import { Editable } from './controls.tsx';

interface ProblemsProps {
  where(problem: Problem): boolean;
  /** The selected edge. A loop is mended there, rather than where its message suggests. */
  edge?: number;
}

/** The problems of what is selected, with their fix where it takes one click. */
export function Problems({ where, edge }: ProblemsProps): ReactElement[] {
  const problems = useProject(({ analysis }) => analysis.problems).filter(where);
  return problems.map(({ severity, message, loop }) => (
    <Notice
      key={message}
      tone={severity}
      actions={
        loop && (
          <Editable>
            <Button onClick={() => edit((project) => setEdgeDelay(project, edge ?? loop.fix, 1))}>
              {edge === undefined ? 'Delay that wire' : 'Delay the selected wire'}
            </Button>
          </Editable>
        )
      }
    >
      {message}
    </Notice>
  ));
}
