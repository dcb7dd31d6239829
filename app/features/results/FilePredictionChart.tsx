import { type ReactElement, useMemo, useState } from 'react';
import type { Table } from '../../../engine/data/table.ts';
import type { FilePrediction } from '../../../engine/results/predict-file.ts';
import { Chart } from '../../ui/Chart.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { plotOf } from './prediction-plot.ts';
import styles from './results.module.css';

export function FilePredictionChart({ table, prediction }: { table: Table; prediction: FilePrediction }): ReactElement {
  const { columns } = prediction;
  const [wanted, choose] = useState<string>();
  const column = columns.find(({ name }) => name === wanted) ?? columns[0];
  const plot = useMemo(() => plotOf(table, prediction, column), [table, prediction, column]);
  return (
    <>
      {columns.length > 1 && (
        <div className={styles.fields}>
          <SelectField
            inline
            label="Target shown"
            value={column.name}
            choices={columns.map(({ name }) => name)}
            onChange={choose}
          />
        </div>
      )}
      <Chart title={`${column.name}, predicted for ${table.name}`} {...plot} />
    </>
  );
}
