// The shown node's weights under the prediction that they make, and an editor for the selected one.
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { range } from '../../../../engine/collections.ts';
import { shortest } from '../../../../engine/model/weights.ts';
import { peakOf, type Snapshot } from '../../../../engine/session/snapshot.ts';
import { useLock } from '../../../state/project/lock.ts';
import { useProject } from '../../../state/project/store.ts';
import { NumberField } from '../../../ui/fields.tsx';
import { notifyError } from '../../../ui/toasts.ts';
import { useSize } from '../../../ui/useSize.ts';
import { errorOf } from '../../training/verdict.ts';
import { roundedPeak } from '../colours.ts';
import type { ViewProps } from '../focus.ts';
import { LaneRows } from '../LaneRow.tsx';
import { dataLanes } from '../lanes.ts';
import { Ramp } from '../Ramp.tsx';
import { keyOfMap, saveCsv, savePng } from '../save.ts';
import { useWeight } from '../store.ts';
import { Aside, Main, SaveButtons } from './frame.tsx';
import { setWeight } from './set-weight.ts';
import styles from './views.module.css';
import { layerOfWeight, type Shaped, WeightMap } from './WeightMap.tsx';

/** In pixels. */
const LARGEST_CELL = 22;
const CAPTION = 32;

export function WeightsView({ snapshot, node }: ViewProps): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const { height } = useSize(holder);
  const hasWeights = useProject(({ analysis }) => Boolean(analysis.nodes.get(node)?.parameters));
  const outputs = useMemo(() => dataLanes(snapshot, 'outputs'), [snapshot]);
  const { weights, peak } = useMemo(() => {
    const own = [...snapshot.weights]
      .filter(([, weight]) => weight.node === node)
      .map(
        ([name, weight]): Shaped => ({ ...weight, name, rows: weight.shape[0] ?? 1, columns: weight.shape[1] ?? 1 }),
      );
    return { weights: own, peak: roundedPeak(Math.max(0, ...own.map(({ values }) => peakOf(values)))) };
  }, [snapshot, node]);
  const choice = useWeight();
  const weight = weights.find(({ name }) => name === choice.name) ?? weights.at(0);
  const chosen = weight && {
    row: Math.min(choice.row, weight.rows - 1),
    column: Math.min(choice.column, weight.columns - 1),
  };
  const cell = Math.min(LARGEST_CELL, (height - CAPTION) / Math.max(...weights.map(({ rows }) => rows)));
  return (
    <>
      <Main label="Weights and their effect">
        <div ref={holder} className={styles.weights}>
          {!hasWeights && <p className="muted">This node has no weights. Select a cell or a dense layer.</p>}
          {weights.map((each) => (
            <WeightMap
              key={each.name}
              weight={each}
              label={each.name.slice(node.length + 1)}
              peak={peak}
              cell={cell}
              chosen={each === weight ? chosen : undefined}
            />
          ))}
        </div>
        <LaneRows lanes={outputs} snapshot={snapshot} />
      </Main>
      <Aside label="Selected weight">
        {weight && chosen && (
          <Editor
            key={`${weight.name} ${chosen.row} ${chosen.column}`}
            snapshot={snapshot}
            weight={weight}
            peak={peak}
            {...chosen}
          />
        )}
      </Aside>
    </>
  );
}

interface EditorProps {
  snapshot: Snapshot;
  weight: Shaped;
  peak: number;
  row: number;
  column: number;
}

function Editor({ snapshot, weight, peak, row, column }: EditorProps): ReactElement {
  const { locked } = useLock();
  const { name, rows, columns, values, shape } = weight;
  const index = row * columns + column;
  // The slider keeps its own value and range while it is held, since the worker's answers come a little later.
  const [held, hold] = useState<{ value: number; reach: number; gesture: string }>();
  const { value, reach } = held ?? { value: shortest(values[index]), reach: 2 * peak };
  const set = (chosen: number, gesture?: string): void =>
    void setWeight(name, index, chosen, gesture).catch(notifyError);
  const [score] = snapshot.scores;
  const error = score && errorOf(snapshot, score);
  const csv = (): void =>
    saveCsv(
      name,
      rows,
      range(columns).map((at) => ({ label: `column ${at + 1}`, valueAt: (down) => values[down * columns + at] })),
    );
  return (
    <>
      <p>
        <b>{name}</b>
        {shape.length > 0 && `, row ${row + 1}`}
        {shape.length > 1 && `, column ${column + 1}`}
      </p>
      <NumberField label="Weight value" value={value} disabled={locked} onChange={(chosen) => set(chosen)} />
      <input
        type="range"
        aria-label="Slide the weight"
        disabled={locked}
        min={-reach}
        max={reach}
        step={reach / 100}
        value={value}
        onChange={({ target }) => {
          const gesture = held?.gesture ?? `weight ${performance.now()}`;
          hold({ value: target.valueAsNumber, reach, gesture });
          set(target.valueAsNumber, gesture);
        }}
        onPointerUp={() => hold(undefined)}
        onKeyUp={() => hold(undefined)}
        onBlur={() => hold(undefined)}
      />
      {error && (
        <p>
          {error.measure} of {score.column}: <b data-figure="error">{error.value}</b>
        </p>
      )}
      <hr />
      <Ramp map="signed" peak={peak} />
      <p>Each row feeds one unit, and each column is one value that is read.</p>
      <SaveButtons csv={csv} png={() => savePicture(weight, peak)} />
    </>
  );
}

function savePicture(weight: Shaped, peak: number): Promise<void> {
  const { name, rows, columns } = weight;
  const cell = Math.min(48, 640 / Math.max(rows, columns));
  const marks = (count: number): { label: string; at: number }[] =>
    [1, count].map((number) => ({ label: String(number), at: (number - 0.5) / count }));
  return savePng({
    title: name,
    layers: [layerOfWeight(weight, peak)],
    size: {
      width: Math.ceil(Math.max(280, columns * cell)),
      height: Math.ceil(Math.max(48, rows * cell)),
      steps: columns,
    },
    isGrid: true,
    across: { label: 'column', marks: marks(columns) },
    down: { label: 'row', marks: marks(rows) },
    key: keyOfMap('signed', peak),
  });
}
