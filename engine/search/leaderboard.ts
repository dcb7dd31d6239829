// From the jobs' outcomes to a ranking and a winner.
import { UnrollError } from '../errors.ts';
import type { Project } from '../project/schema.ts';
import { explain } from './explain.ts';
import type { Problem } from './problem.ts';
import type { Candidate, Conclusion, Outcome } from './strategy.ts';

/** A candidate that can be adopted. */
export type Model = Candidate & { project: Project };

export interface Found {
  /** Its project's description is the explanation. */
  winner: Model;
  /** Offered beside a winner that is an average. */
  bestSingle?: Model;
  /** A few sentences on why it won, or the plain answer that nothing is worth having. */
  explanation: string;
  /** False if the explanation is such a plain answer. The winner is then no better than a baseline. */
  isUseful: boolean;
  measure: string;
  /** Lowest error first, baselines included. */
  leaderboard: Candidate[];
  wasStopped: boolean;
}

function isModel(candidate: Candidate): candidate is Model {
  return candidate.project !== undefined;
}

/** The outcomes must be in the plan's order, since a later candidate replaces an earlier one with its id. */
export function leaderboardOf({ settings: { data } }: Problem, outcomes: Outcome[]): Candidate[] {
  const ranked = outcomes.flatMap(({ candidates }) => candidates).filter(({ error }) => Number.isFinite(error));
  return [...new Map(ranked.map((candidate) => [candidate.id, candidate])).values()]
    .sort((a, b) => a.error - b.error || a.parameters - b.parameters)
    .map((candidate) => {
      const { name, description, project } = candidate;
      return project ? { ...candidate, project: { name, description, ...project, data } } : candidate;
    });
}

/** Without a conclusion, the search was stopped. */
export function resultOf(problem: Problem, measure: string, outcomes: Outcome[], conclusion?: Conclusion): Found {
  const ranking = leaderboardOf(problem, outcomes);
  const models = ranking.filter(isModel);
  const best = models.find(({ id }) => id === conclusion?.winner) ?? models.at(0);
  if (!best) {
    if (!conclusion) throw new UnrollError('The search was stopped before it had a model.');
    const failure = outcomes.find((outcome) => outcome.failure)?.failure;
    throw new UnrollError(conclusion.plainAnswer ?? `No model could be fitted.${failure ? ` ${failure}` : ''}`);
  }
  const singles = best.kind === 'average' ? models.filter(({ kind }) => kind === 'single') : [];
  const bestSingle = singles.find(({ id }) => id === conclusion?.bestSingle) ?? singles.at(0);
  const explanation = conclusion?.plainAnswer ?? explain({ winner: best, bestSingle, ranking, measure, conclusion });
  const winner = { ...best, project: { ...best.project, description: explanation } };
  return {
    winner,
    bestSingle,
    explanation,
    isUseful: conclusion?.plainAnswer === undefined,
    measure,
    leaderboard: ranking.map((candidate) => (candidate === best ? winner : candidate)),
    wasStopped: conclusion === undefined,
  };
}
