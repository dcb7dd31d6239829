import { useEffect, useState } from 'react';
import type { Splits } from '../../../engine/data/series.ts';
import { messageOf } from '../../../engine/errors.ts';
import { askAbout, type Question } from './worker.ts';

/** The results worker's answer, asked again whenever the question changes. The last answer stands meanwhile. */
export function useAnswer<Answer>(splits: Splits, question: Question<Answer>): { answer?: Answer; problem?: string } {
  const [outcome, setOutcome] = useState<{ answer?: Answer; problem?: string }>({});
  useEffect(() => {
    let isWanted = true;
    askAbout(splits, question).then(
      (answer) => isWanted && setOutcome({ answer }),
      (error) => isWanted && setOutcome({ problem: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [splits, question]);
  return outcome;
}
