import { Pause, Play, RotateCcw, StepForward, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { trainingSettings } from '../../../engine/graph/training-settings.ts';
import { mostSteps } from '../../../engine/session/phases.ts';
import { useProject } from '../../state/project/store.ts';
import { useObstacle, useProgress } from '../../state/training/store.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { pressing } from '../../ui/commands/pressing.ts';
import { formatCount, formatNumber } from '../../ui/format.ts';
import { COMMANDS } from './commands.ts';
import styles from './RunBar.module.css';
import { RunMenu } from './RunMenu.tsx';

export function RunBar(): ReactElement {
  const phase = useProgress((progress) => progress.phase);
  const obstacle = useObstacle();
  const isRunning = phase === 'running';
  return (
    <section className={styles.bar} aria-label="Training controls" data-phase={phase}>
      <Button
        look={obstacle && !isRunning ? 'outlined' : 'primary'}
        icon={isRunning ? Pause : Play}
        className={styles.train}
        {...pressing(COMMANDS.train)}
      >
        {isRunning ? 'Pause' : 'Train'}
      </Button>
      <IconButton icon={StepForward} label={COMMANDS.step.label} {...pressing(COMMANDS.step)} />
      <IconButton icon={RotateCcw} label={COMMANDS.reset.label} {...pressing(COMMANDS.reset)} />
      {obstacle ? (
        <p className={styles.obstacle} title={obstacle}>
          <TriangleAlert aria-hidden />
          <span>{isRunning ? `Waiting. ${obstacle}` : obstacle}</span>
        </p>
      ) : (
        <Figures />
      )}
      <RunMenu />
      <span className="visually-hidden" aria-live="polite">
        {phase === 'finished' && 'Training finished'}
      </span>
    </section>
  );
}

function Figures(): ReactElement {
  const { step, end, stage, loss, stepsPerSecond, updateShare, failure } = useProgress();
  const planned = useProject(({ project }) => mostSteps(trainingSettings(project)));
  const last = step > 0 ? end : planned;
  return (
    <div className={styles.figures}>
      <dl>
        <div>
          <dt>{failure ? 'Stopped at step' : (stage ?? 'Step')}</dt>
          <dd>
            <span data-figure="step">{formatCount(failure?.step ?? step)}</span>{' '}
            <span className="muted">/ {formatCount(last)}</span>
          </dd>
        </div>
        <div title="The loss of the latest batch, in the model's units">
          <dt>Loss</dt>
          <dd data-figure="loss">{formatNumber(loss)}</dd>
        </div>
        <div title={`Updating the charts takes ${(100 * updateShare).toFixed(1)}% of the training time`}>
          <dt>Steps/s</dt>
          <dd data-figure="speed">
            {stepsPerSecond && stepsPerSecond >= 10
              ? formatCount(Math.round(stepsPerSecond))
              : formatNumber(stepsPerSecond, 2)}
          </dd>
        </div>
      </dl>
      <progress aria-label="Training progress" value={step} max={Math.max(last, 1)} data-failed={Boolean(failure)} />
    </div>
  );
}
