// The model whose results are wanted, made ready to run free.
import type { Backend } from '../backends/backend.ts';
import { analyse, isError } from '../graph/analyse.ts';
import { Network } from '../model/network.ts';
import type { Project } from '../project/schema.ts';
import { closeLoop, feedsOutputBack } from './feedback.ts';

/** Whether it sees its target's past through an output node, through an input that reads the target, or not at all. */
export type Feedback = 'output' | 'input' | 'none';

export interface Subject {
  network: Network;
  feedback: Feedback;
}

export function subjectOf(project: Project, backend: Backend): Subject {
  const closed = closeLoop(project);
  // A bidirectional cell, for one, cannot be put in a loop.
  if (closed && !analyse(closed).problems.some(isError)) {
    return { network: new Network(closed, backend), feedback: 'input' };
  }
  const network = new Network(project, backend);
  return { network, feedback: feedsOutputBack(network) ? 'output' : 'none' };
}
