import { type ReactElement, useMemo, useState } from 'react';
import { range } from '../../../engine/collections.ts';
import { drawable } from '../../../engine/results/runaway.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { Chart, type Line } from '../../ui/Chart.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/layout.tsx';
import { StretchFields } from './StretchFields.tsx';
import styles from './TrainingPanel.module.css';
import { errorOf, modeOf, runawayOf, scopeOf } from './verdict.ts';

/** One output column against its target; for classes, the probability given to the right one. */
export function PredictionChart({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const columns = snapshot.ports.outputs.flatMap((port) =>
    port.scales.map(({ column }, unit) => ({ port, column, unit })),
  );
  const [chosen, choose] = useState(0);
  const shown = chosen < columns.length ? chosen : 0;
  const { port, column, unit } = columns[shown];
  const data = useMemo((): [number[], (number | null)[], (number | null)[]] => {
    const { from, series, outputs, runaway } = snapshot;
    const measured = series.columns.get(column) ?? [];
    const predicted = outputs.get(port.node)?.values ?? [];
    const steps = range(series.length);
    const target = steps.map((step) => (port.classes && measured[step] >= 0 ? 1 : measured[step]));
    const own = steps.map((step) => predicted[step * port.width + (port.classes ? measured[step] : unit)]);
    return [
      steps.map((step) => from + step),
      target.map((value) => (Number.isFinite(value) ? value : null)),
      drawable(own, target, runaway !== undefined),
    ];
  }, [snapshot, port, column, unit]);
  const sparse = data[1].filter((value) => value !== null).length < snapshot.series.length / 10;
  const lines: Line[] = [
    { label: 'Target', colour: '--border-strong', width: snapshot.series.length > 1000 ? 1.5 : 4, sparse },
    {
      label: port.classes ? 'Probability of the right class' : 'Prediction',
      colour: '--series-1',
      sparse: sparse && Boolean(port.classes),
    },
  ];
  const score = snapshot.scores.find((each) => each.node === port.node && each.column === column);
  const error = score && errorOf(snapshot, score);
  const runaway = runawayOf(snapshot);
  const title = `${modeOf(snapshot)} of ${column}${error ? `: ${error.measure} ${error.value} (${scopeOf(snapshot)})` : ''}`;
  return (
    <>
      <div className={styles.fields}>
        <StretchFields snapshot={snapshot} />
        {columns.length > 1 && (
          <SelectField
            inline
            label="Output"
            value={String(shown)}
            onChange={(index) => choose(Number(index))}
            choices={columns.map((each, index) => ({ value: String(index), label: each.column }))}
          />
        )}
      </div>
      {runaway && <Notice tone="warning">{runaway}</Notice>}
      <Chart title={title} xLabel="timestep" lines={lines} data={data} />
    </>
  );
}
