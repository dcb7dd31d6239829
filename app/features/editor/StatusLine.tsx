import { CircleAlert, Lock, TriangleAlert, Wrench } from 'lucide-react';
import type { ReactElement } from 'react';
import { setEdgeDelay } from '../../../engine/edits/graph.ts';
import { plural } from '../../../engine/errors.ts';
import { isError } from '../../../engine/graph/analyse.ts';
import type { Problem } from '../../../engine/graph/problem.ts';
import { useLock } from '../../state/project/lock.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Menu, MenuItem } from '../../ui/Menu.tsx';
import styles from './canvas.module.css';
import { change } from './change.ts';
import { goToNode } from './group-actions.ts';

/** The size of the model, and what is wrong with it. */
export function StatusLine(): ReactElement | undefined {
  const { nodes, parameters, problems } = useProject((state) => state.analysis);
  const { locked } = useLock();
  if (nodes.size === 0) return undefined;
  const [worst] = problems;
  return (
    <div className={styles.status}>
      <span className={styles.fact}>{plural(parameters, 'parameter')}</span>
      {locked && (
        <span className={styles.fact}>
          <Lock aria-hidden /> The graph is locked
        </span>
      )}
      {worst && (
        <Menu
          trigger={
            <Button
              className={styles.problems}
              data-severity={worst.severity}
              icon={isError(worst) ? CircleAlert : TriangleAlert}
            >
              {plural(problems.length, 'problem')}
              <span>{worst.message}</span>
            </Button>
          }
        >
          {problems.map((problem) => (
            <ProblemItems key={problem.message} problem={problem} locked={locked} />
          ))}
        </Menu>
      )}
    </div>
  );
}

function ProblemItems({ problem, locked }: { problem: Problem; locked: boolean }): ReactElement {
  const { node, message, loop } = problem;
  // The menu hands the focus back to its button as it closes, so the jump waits for that.
  const jump = (): unknown => node !== undefined && requestAnimationFrame(() => setTimeout(goToNode, 0, node));
  return (
    <>
      <MenuItem icon={isError(problem) ? CircleAlert : TriangleAlert} onSelect={jump}>
        <span className={styles.message}>{message}</span>
      </MenuItem>
      {loop && !locked && (
        <MenuItem icon={Wrench} onSelect={() => change((project) => setEdgeDelay(project, loop.fix, 1))}>
          Add that delay
        </MenuItem>
      )}
    </>
  );
}
