// The search for a classifier. It tries random filters and a few small networks, and averages those that do well.
import { sum } from '../../collections.ts';
import { MOST_INPUTS } from '../../data/guess.ts';
import { plural, quote, UnrollError } from '../../errors.ts';
import { isBeyondChance } from '../../results/chance.ts';
import type { Problem } from '../problem.ts';
import type { Plan, Strategy } from '../strategy.ts';
import { type Examples, examplesOf, heldOutLabels } from './examples.ts';
import { AVERAGE, commonestLabel, type Detail, runJob, type Spec } from './jobs.ts';
import { recipesFor } from './recipes.ts';
import { answerOf, brierScore, errorRate, meanScores } from './scores.ts';

const FEWEST_EXAMPLES = 6;
const MOST = { inputs: MOST_INPUTS.classifying, classes: 100, members: 3 };
/** As a factor on the best Brier score. */
const CLEARLY_BEHIND = 1.5;
/** Making at most this share of the commonest class's mistakes counts, even where the mistakes are too few to test. */
const PLAINLY_BETTER = 0.25;

function scoresOf(team: Detail[]): number[][] {
  return meanScores(team.map(({ scores }) => scores));
}

/** The best few that are not clearly behind the best. A small lead is often luck, so their mean need only keep up. */
function chooseTeam(tried: Detail[], labels: number[]): Detail[] {
  const costOf = (team: Detail[]): number => brierScore(scoresOf(team), labels);
  const ranked = tried.toSorted((a, b) => costOf([a]) - costOf([b]));
  const [best, oneMistake] = [costOf([ranked[0]]), 1 / labels.length];
  const team = ranked.filter((each) => costOf([each]) <= CLEARLY_BEHIND * best + oneMistake).slice(0, MOST.members);
  return costOf(team) <= best + oneMistake ? team : [ranked[0]];
}

/** Neighbouring rows are alike, so it is whole examples that count as evidence. */
function beatsCommonest(examples: Examples, answers: number[]): boolean {
  const [held, commonest] = [heldOutLabels(examples), commonestLabel(examples)];
  let at = 0;
  const leads = held.map((own) =>
    sum(own.map((label) => Number(answers[at++] === label) - Number(commonest === label))),
  );
  const labels = held.flat();
  const always = labels.map(() => commonest);
  return isBeyondChance(leads) || errorRate(answers, labels) <= PLAINLY_BETTER * errorRate(always, labels);
}

function howJudged({ folds, final, labelsRows }: Examples): string {
  const noun = labelsRows ? 'piece' : 'sequence';
  const held = plural(sum(folds.map((fold) => fold.held.length)), noun);
  const turns = folds.length > 1 ? `, held out in ${folds.length} turns` : ' that were held out';
  return `The errors are those on ${held}${turns}, and it was then fitted to ${final.length.toLocaleString('en')}.`;
}

function* plan(problem: Problem): Plan<Spec, Detail> {
  const examples = examplesOf(problem);
  const labels = heldOutLabels(examples).flat();
  const recipes = recipesFor(examples, problem.settings.effort);
  const jobs = [
    { name: 'Baselines', spec: { baselines: true as const } },
    ...recipes.map((recipe) => ({ name: recipe.name, spec: { recipe } })),
  ];
  const outcomes = yield { stage: 'Trying classifiers', reaches: 0.98, jobs };

  // The small bank of filters is there to be quick and small. The large one is the same idea with less luck in it.
  const spare = recipes.filter((recipe) => 'filters' in recipe).slice(0, -1);
  const tried = outcomes.flatMap(({ detail }) => (detail && !spare.some(({ id }) => id === detail.id) ? detail : []));
  if (tried.length === 0) return {};
  const team = chooseTeam(tried, labels);
  const answers = scoresOf(team).map(answerOf);
  const error = errorRate(answers, labels);
  if (!beatsCommonest(examples, answers)) {
    const [target, commonest] = [examples.target, examples.classes[commonestLabel(examples)]].map(quote);
    return {
      plainAnswer: `Nothing here predicts ${target} better than always answering ${commonest}, by more than luck could.`,
    };
  }
  if (team.length > 1) {
    const members = team.map(({ id, name, part }) => ({ id, name, part }));
    yield { stage: 'Averaging', reaches: 1, jobs: [{ name: 'Mean of the best', spec: { members, error } }] };
  }
  const isRivalled = outcomes.some(({ candidates: [row], detail }) => detail && row.error < error);
  return {
    winner: team.length > 1 ? AVERAGE : team[0].id,
    remarks: [
      team.length > 1 ? 'A mean of models that do about equally well is safer on new data than any one of them.' : '',
      isRivalled
        ? 'Models were chosen by their probabilities, which are a steadier guide than a count of mistakes.'
        : '',
      howJudged(examples),
    ],
  };
}

export const classification: Strategy<Spec, Detail> = {
  complete(problem) {
    const { inputs, targets, classes = [] } = problem.settings;
    const target = quote(targets[0]);
    if (inputs.length === 0) {
      throw new UnrollError(`No column of numbers that changes is there to tell ${target} from. Name one as an input.`);
    }
    if (inputs.length > MOST.inputs) {
      throw new UnrollError(`The search takes at most ${MOST.inputs} inputs, not ${inputs.length}. Name fewer.`);
    }
    if (classes.length > MOST.classes) {
      throw new UnrollError(
        `${target} has ${classes.length} different labels, and the search takes at most ${MOST.classes}. ` +
          'Check that it is the column of labels.',
      );
    }
    const { final, labelsRows } = examplesOf(problem);
    if (final.length < FEWEST_EXAMPLES) {
      throw new UnrollError(
        labelsRows
          ? `There are too few rows with a label in ${target} to find a model. Record more, or name the column of sequence ids.`
          : `There are too few labelled sequences to find a model: ${final.length}, and the search needs ${FEWEST_EXAMPLES}.`,
      );
    }
    const text = `${target} changes within a sequence, so each row gets a label of its own.`;
    return { settings: {}, guesses: labelsRows ? [{ setting: 'sequenceColumn', text }] : [] };
  },
  measure: () => 'error rate (%)',
  plan,
  run: runJob,
};
