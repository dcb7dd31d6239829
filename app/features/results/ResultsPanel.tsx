import { Hourglass, Unplug } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import type { OutputResult } from '../../../engine/results/evaluator.ts';
import { useResults, useResultsView, type ViewName } from '../../state/results/store.ts';
import { useObstacle } from '../../state/training/store.ts';
import { Segmented } from '../../ui/fields.tsx';
import { Empty } from '../../ui/layout.tsx';
import { ModeField } from '../training/ModeField.tsx';
import { CompareView } from './CompareView.tsx';
import { ConfusionMatrix } from './ConfusionMatrix.tsx';
import { ForecastView } from './ForecastView.tsx';
import { followModel } from './follow.ts';
import { PredictionPlot, ResidualPlots } from './NumberCharts.tsx';
import { PredictView } from './PredictView.tsx';
import { RunsView } from './RunsView.tsx';
import styles from './results.module.css';
import { Scores } from './Scores.tsx';
import { TextView } from './TextView.tsx';

const VIEW_LABELS: Record<ViewName, string> = {
  prediction: 'Prediction',
  residuals: 'Residuals',
  forecast: 'Forecast',
  text: 'Write text',
  confusion: 'Confusion matrix',
  predict: 'Predict a file',
  runs: 'Runs',
  compare: 'Compare cells',
};

function viewsOf(output: OutputResult | undefined, isText: boolean): ViewName[] {
  if (!output) return [];
  if (output.kind === 'classes') return isText ? ['text', 'confusion'] : ['confusion'];
  return output.lastOnly ? ['prediction', 'residuals'] : ['prediction', 'residuals', 'forecast'];
}

export function ResultsPanel(): ReactElement {
  useEffect(followModel, []);
  const { results, judged, problem, isBusy = true } = useResults();
  const wanted = useResultsView();
  const obstacle = useObstacle();
  const output = results?.outputs.find(({ column }) => column === wanted.column) ?? results?.outputs.at(0);
  const source = judged?.project.data?.source;
  const text = source?.type === 'text' ? source.text : undefined;
  const trouble = obstacle ?? problem;
  // Without its first view, the panel would open on Runs and jump when the scores arrive.
  const offered: ViewName[] = results || trouble ? viewsOf(output, text !== undefined) : ['prediction'];
  const views: ViewName[] = [...offered, 'predict', 'runs', 'compare'];
  const view = views.find((name) => name === wanted.view) ?? offered.at(0) ?? 'runs';
  const hasModes = ['prediction', 'residuals', 'confusion'].includes(view) && results?.feedback !== 'none';
  const oneStep = hasModes && wanted.oneStep === true;
  return (
    <div className={styles.panel}>
      <section className={styles.column} aria-label="Results" aria-busy={isBusy}>
        {results && judged ? (
          <Scores results={results} judged={judged} output={output} />
        ) : (
          <Empty
            icon={trouble ? Unplug : Hourglass}
            title={trouble ? 'There are no results yet' : 'Scoring the model…'}
          >
            {trouble}
          </Empty>
        )}
      </section>
      <div className={styles.column}>
        <div className={styles.fields}>
          <Segmented
            label="Results view"
            value={view}
            onChange={(chosen) => useResultsView.setState({ view: chosen })}
            choices={views.map((value) => ({ value, label: VIEW_LABELS[value] }))}
          />
          {hasModes && results?.feedback !== 'answer' && (
            <span className={styles.last}>
              <ModeField
                label="Prediction shown"
                oneStep={oneStep}
                onChange={(chosen) => useResultsView.setState({ oneStep: chosen })}
              />
            </span>
          )}
        </div>
        {results && output?.kind === 'numbers' && view === 'prediction' && (
          <PredictionPlot feedback={results.feedback} output={output} oneStep={oneStep} />
        )}
        {output?.kind === 'numbers' && view === 'residuals' && <ResidualPlots output={output} oneStep={oneStep} />}
        {output?.kind === 'classes' && view === 'confusion' && <ConfusionMatrix output={output} oneStep={oneStep} />}
        {results && judged && output && view === 'forecast' && (
          <ForecastView judged={judged} range={results.range} column={output.column} />
        )}
        {judged && text !== undefined && view === 'text' && <TextView judged={judged} text={text} />}
        {view === 'predict' && <PredictView />}
        {view === 'runs' && <RunsView />}
        {view === 'compare' && <CompareView />}
      </div>
    </div>
  );
}
