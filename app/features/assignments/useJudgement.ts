import { useEffect, useState } from 'react';
import type { Judgement } from '../../../engine/assignments/judge.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { type Exam, examine, unscored } from './examiner.ts';

/** Lets a burst of edits pass before anything is computed. */
const SETTLE_MS = 300;

/** Scores the project whenever it changes. Without a project, or until its own score is in, there is no judgement. */
export function useJudgement(
  pending: Promise<Exam> | undefined,
  project: Project | undefined,
): { exam?: Exam; judgement?: Judgement } {
  const [exam, setExam] = useState<Exam>();
  const [found, setFound] = useState<{ project: Project; judgement: Judgement }>();
  useEffect(() => {
    let isWanted = true;
    pending?.then(
      (ready) => isWanted && setExam(ready),
      () => undefined,
    );
    const timer = setTimeout(async () => {
      if (!pending || !project) return;
      const judgement = await pending.then((ready) => examine(project, ready), unscored);
      if (isWanted) setFound({ project, judgement });
    }, SETTLE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [pending, project]);
  return { exam, judgement: found?.project === project ? found?.judgement : undefined };
}
