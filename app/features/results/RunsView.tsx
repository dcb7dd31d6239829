import { History } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import type uPlot from 'uplot';
import { bestOf, type KeptRun, taskOf, useRuns } from '../../state/training/runs.ts';
import { Button } from '../../ui/Button.tsx';
import { Chart } from '../../ui/Chart.tsx';
import { formatCount } from '../../ui/format.ts';
import { Empty } from '../../ui/layout.tsx';
import { plottableLoss } from '../training/verdict.ts';
import { adoptModel, describeModel, validationError } from './models.ts';
import styles from './results.module.css';

const COLOURS = 6;

export function RunsView(): ReactElement {
  const runs = useRuns();
  const [ticked, setTicked] = useState<ReadonlyMap<string, boolean>>(new Map());
  const shown = useMemo(
    () => runs.filter(({ key }, index) => ticked.get(key) ?? index >= runs.length - COLOURS),
    [runs, ticked],
  );
  if (runs.length === 0) {
    return (
      <Empty icon={History} title="No runs yet">
        Each training run is kept here, to compare its curve or to bring its model back.
      </Empty>
    );
  }
  const best = bestOf(runs);
  const latestTask = taskOf(runs[runs.length - 1].project);
  const models = runs.map(({ project }) => project);
  const rows = runs.map((run) => {
    const { key, number, project, steps, validationLoss } = run;
    const { measure, value } = validationError(project, validationLoss);
    return (
      <tr key={key} data-leads={run === best && runs.length > 1}>
        <th scope="row">
          <label className={styles.run}>
            <input
              type="checkbox"
              aria-label={`Show run ${number}`}
              checked={shown.includes(run)}
              onChange={({ target }) => setTicked(new Map(ticked).set(key, target.checked))}
            />
            {number}. {describeModel(project, models)}
            {run.isContinued && ', continued'}
            {taskOf(project) !== latestTask && ', other data'}
          </label>
        </th>
        <td>{formatCount(steps)}</td>
        <td>
          <span className="muted">{measure}</span> {value}
        </td>
        <td>
          <Button aria-label={`Restore run ${number}`} onClick={() => adoptModel(project, `Restored run ${number}.`)}>
            Restore
          </Button>
        </td>
      </tr>
    );
  });
  return (
    <div className={styles.pair}>
      <div className={styles.scroll}>
        <table className={styles.table} aria-label="Kept runs">
          <thead>
            <tr>
              <th scope="col">Run</th>
              <th scope="col">Steps</th>
              <th scope="col">Validation</th>
              <td />
            </tr>
          </thead>
          <tbody>{rows.reverse()}</tbody>
        </table>
      </div>
      <Curves runs={shown} />
    </div>
  );
}

function Curves({ runs }: { runs: KeptRun[] }): ReactElement {
  const isValidated = runs.every(({ validationLoss }) => validationLoss !== undefined);
  const data = useMemo((): uPlot.AlignedData => {
    const curves = runs.map(({ curve }) => {
      const points = curve.map((point) => [point.step, isValidated ? point.validationLoss : point.loss] as const);
      return new Map(points.filter(([, loss]) => loss !== undefined));
    });
    const steps = [...new Set(curves.flatMap((curve) => [...curve.keys()]))].sort((a, b) => a - b);
    return [steps, ...curves.map((curve) => steps.map((step) => plottableLoss(curve.get(step))))];
  }, [runs, isValidated]);
  if (runs.length === 0) return <Empty icon={History} title="Tick a run to see its curve" />;
  return (
    <Chart
      title={`${isValidated ? 'Validation' : 'Training'} loss (log scale)`}
      xLabel="step of the run"
      lines={runs.map(({ number }) => ({
        label: `Run ${number}`,
        colour: `--series-${1 + ((number - 1) % COLOURS)}`,
        dashed: Math.floor((number - 1) / COLOURS) % 2 === 1,
        sparse: true,
      }))}
      data={data}
      logarithmic
    />
  );
}
