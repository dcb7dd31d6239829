// Asks a worker of the view's own. Questions come faster than answers while scrubbing, so only the latest one waits.
import { type Remote, wrap } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../../../engine/errors.ts';
import type { DynamicsWorker } from '../../../../workers/dynamics.ts';
import { useProgress } from '../../../state/training/store.ts';

type Ask<Question, Answer> = (worker: Remote<DynamicsWorker>, question: Question) => Promise<Answer>;

interface Outcome<Question, Answer> {
  /** What was asked, which may be a little older than what is wanted now. */
  question?: Question;
  answer?: Answer;
  problem?: string;
}

/** While the model trains, the worker rests this many times as long as it worked. */
const REST = 2;

/** `ask` must stay the same function. */
export function useAnswer<Question, Answer>(ask: Ask<Question, Answer>, question: Question): Outcome<Question, Answer> {
  const [outcome, setOutcome] = useState<Outcome<Question, Answer>>({});
  const pose = useRef<(question: Question) => void>(undefined);

  useEffect(() => {
    const worker = new Worker(new URL('../../../../workers/dynamics.ts', import.meta.url), { type: 'module' });
    worker.onerror = () =>
      setOutcome({ problem: 'The worker for this view stopped. Choose another view, then this one again.' });
    const remote = wrap<DynamicsWorker>(worker);
    let waiting: Question | undefined;
    let isBusy = false;
    const work = async (): Promise<void> => {
      isBusy = true;
      while (waiting !== undefined) {
        const [asked, began] = [waiting, performance.now()];
        waiting = undefined;
        await ask(remote, asked).then(
          (answer) => setOutcome({ question: asked, answer }),
          (error) => setOutcome({ question: asked, problem: messageOf(error) }),
        );
        if (useProgress.getState().phase !== 'running') continue;
        await new Promise((resume) => setTimeout(resume, REST * (performance.now() - began)));
      }
      isBusy = false;
    };
    pose.current = (latest) => {
      waiting = latest;
      if (!isBusy) void work();
    };
    return () => worker.terminate();
  }, [ask]);

  useEffect(() => pose.current?.(question), [question]);
  return outcome;
}
