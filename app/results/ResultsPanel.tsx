import type { ReactElement } from 'react';
import { NothingToShow } from '../training/NothingToShow.tsx';
import { PredictionChart } from '../training/PredictionChart.tsx';
import { useSnapshot } from '../training/store.ts';

export function ResultsPanel(): ReactElement {
  const snapshot = useSnapshot();
  return snapshot ? <PredictionChart snapshot={snapshot} /> : <NothingToShow />;
}
