// Results in words and as a table, the same in the app and on the command line.

import { plural, quote } from '../errors.ts';
import type { Feedback } from '../model/network.ts';
import { explainArx } from './arx-words.ts';
import type { ClassResult, ClassScore } from './classes.ts';
import type { OutputResult, Results } from './evaluator.ts';
import { givenAwayByWarmup } from './given-away.ts';
import type { NumberResult, NumberScore } from './numbers.ts';
import type { BothModes } from './predict.ts';

export interface Summary {
  /** Each mode has a column for each measure. */
  modes: string[];
  measures: string[];
  /** The model comes first. */
  rows: { method: string; cells: string[] }[];
  /** Whether the model beats every baseline in free run. A model that reads the answer has no such figure. */
  outcome: 'better' | 'not better' | 'diverges' | 'reads the answer';
  verdict: string;
  /** What was scored, and how to read it. */
  note: string;
}

type Judgement = Omit<Summary, 'note'>;

const MODES = ['Free run', 'One step'];
/** Errors closer than this share are called level. */
const LEVEL = 0.01;
const LOWEST_FIT = -999;
/** An error below this share of the mean's needs no further proof, however few the steps. */
const PLAINLY_BETTER = 0.5;

export const READS_THE_ANSWER =
  'These figures mean nothing, because an input gives the model the value that it should predict. Mend the warning on the graph and train again.';

const FEEDBACK_NOTES: Record<Exclude<Feedback, 'answer'>, string> = {
  output: 'A free run feeds back the predicted output; one step feeds back the measured one.',
  input: "The input is the target's own past, so a free run feeds predictions back into it.",
  none: 'This model does not feed its output back.',
};

const ONE_STEP_IS_GIVEN =
  'The target stays the same through each sequence, so one step is given its answer. Only the free run counts.';

export function summarise(results: Results, output: OutputResult): Summary {
  const { warmup, feedback, horizon, sequences, isCut } = results;
  const judgement = output.kind === 'numbers' ? judgeNumbers(output, sequences) : judgeClasses(output, feedback);
  const after = warmup > 0 ? ` after a warm-up of ${warmup}` : '';
  const scope = output.lastOnly
    ? `Scored on the last step of ${plural(output.count, 'sequence')}.`
    : `Scored on ${isCut ? 'the first ' : ''}${plural(output.count, 'step')}${after}.`;
  if (feedback === 'answer') return { ...withoutFreeRun(judgement), note: scope };
  const isLabelFedBack = results.fedBackLabels.includes(output.column);
  if (isLabelFedBack && warmup > 0) {
    return { ...judgement, outcome: 'reads the answer', verdict: givenAwayByWarmup(output.column), note: scope };
  }
  const notes = [
    scope,
    ...(judgement.modes.length > 1 ? [horizon ? forecastNote(horizon) : FEEDBACK_NOTES[feedback]] : []),
    ...(isLabelFedBack ? [ONE_STEP_IS_GIVEN] : []),
    ...(output.kind === 'classes' && output.untaught.length > 0 ? [untaughtNote(output.untaught)] : []),
    ...(output.kind === 'numbers' && output.linear && output.orders
      ? [explainArx(output.linear.name, output.orders)]
      : []),
  ];
  return { ...(feedback === 'none' ? withoutFeedback(judgement) : judgement), note: notes.join(' ') };
}

/** What a run of the model is called wherever one of its figures is shown. */
export function modeName(feedback: Feedback, oneStep: boolean): string {
  if (feedback === 'none') return 'Prediction';
  return feedback === 'answer' ? 'Answer given' : MODES[Number(oneStep)];
}

/** With nothing fed back there is only one way to run. The linear model keeps its free run, which is the fair rival. */
function withoutFeedback({ measures, rows, outcome, verdict }: Judgement): Judgement {
  return {
    modes: [modeName('none', false)],
    measures,
    rows: rows.map(({ method, cells }) => ({ method, cells: cells.slice(0, measures.length) })),
    outcome,
    verdict: verdict.replace(/^In free run the/, 'The'),
  };
}

function withoutFreeRun({ measures, rows }: Judgement): Judgement {
  return {
    modes: [modeName('answer', true)],
    measures,
    rows: rows.map(({ method, cells }) => ({ method, cells: cells.slice(-measures.length) })),
    outcome: 'reads the answer',
    verdict: READS_THE_ANSWER,
  };
}

function forecastNote(horizon: number): string {
  return `Here a free run is a chain of forecasts of ${plural(horizon, 'step')}, each from all the measured rows before it.`;
}

function untaughtNote(classes: string[]): string {
  const more = classes.length > 5 ? ` or ${plural(classes.length - 5, 'other')}` : '';
  const names = `${classes.slice(0, 5).map(quote).join(', ')}${more}`;
  return `Training has no example of class ${names}, so the model cannot learn to name it. Change the ranges.`;
}

function figure(value: number): string {
  if (!Number.isFinite(value)) return '–';
  if (value !== 0 && value < 1e-4) return value.toExponential(3);
  return value >= 1e3 ? value.toFixed(0) : value.toPrecision(4);
}

function percent(value: number): string {
  return Number.isFinite(value) ? `${value.toFixed(1).replace(/^-(0\.0)$/, '$1')}%` : '–';
}

function judgeNumbers({ model, linear, naive, mean, isConvincing }: NumberResult, sequences: number): Judgement {
  const cellsOf = ({ rmse, fit, diverges }: NumberScore): string[] => [
    diverges ? 'diverges' : figure(rmse),
    Number.isFinite(fit) && fit < LOWEST_FIT ? `below ${LOWEST_FIT}%` : percent(fit),
  ];
  const row = (method: string, { freeRun, oneStep }: BothModes<NumberScore>): Summary['rows'][number] => ({
    method,
    cells: [...cellsOf(freeRun), ...cellsOf(oneStep)],
  });
  const rows = [
    row('This model', model),
    ...(linear ? [row(`Linear ${linear.name}`, linear)] : []),
    ...(naive ? [row(naive.season > 1 ? `Seasonal naive (${naive.season})` : 'Last value', naive)] : []),
    row('Training mean', { freeRun: mean, oneStep: mean }),
  ];
  const table = { modes: MODES, measures: ['RMSE', 'Fit'], rows };
  const { rmse, diverges } = model.freeRun;
  if (diverges) {
    const where = `timestep ${diverges.step}${sequences > 1 ? ` of sequence ${diverges.sequence + 1}` : ''}`;
    const verdict = `The free run diverges at ${where}. Train in free run with a longer window, or put tanh in the loop.`;
    return { ...table, outcome: 'diverges', verdict };
  }

  const rivals = [
    { rival: 'the training mean', score: mean },
    ...(linear ? [{ rival: 'the linear model', score: linear.freeRun }] : []),
    ...(naive ? [{ rival: `repeating the last ${naive.season > 1 ? 'season' : 'value'}`, score: naive.freeRun }] : []),
  ];
  const { rival, score } = rivals.reduce((best, other) => (other.score.rmse < best.score.rmse ? other : best));
  const ratio = rmse / score.rmse;
  const by = ratio >= 2 ? `${ratio.toFixed(1)} times as large` : `${Math.abs(100 - 100 * ratio).toFixed(0)}% higher`;
  if (ratio < 1 - LEVEL) {
    if (!isConvincing && rmse > PLAINLY_BETTER * mean.rmse) {
      const verdict = `In free run the model's error is ${lower(rmse / mean.rmse)} than the training mean's, which could be luck on so few steps.`;
      return { ...table, outcome: 'not better', verdict };
    }
    if (model.freeRun.fit < 0) {
      const verdict = `In free run the model's error is ${lower(ratio)} than that of ${rival}, but larger than the measured values vary.`;
      return { ...table, outcome: 'not better', verdict };
    }
    const beaten =
      rivals.length > 1
        ? `${rivals.length > 2 ? 'every baseline' : 'both baselines'}: its error is ${lower(ratio)} than that of ${rival}`
        : `${rival}: its error is ${lower(ratio)}`;
    return { ...table, outcome: 'better', verdict: `In free run the model beats ${beaten}.` };
  }
  const start = score !== mean && rmse < (1 - LEVEL) * mean.rmse ? 'beats the mean but not' : 'does not beat';
  const gap = ratio > 1 + LEVEL ? `its error is ${by}` : 'they are level';
  return { ...table, outcome: 'not better', verdict: `In free run the model ${start} ${rival}: ${gap}.` };
}

function lower(ratio: number): string {
  return `${Math.min(99, 100 - 100 * ratio).toFixed(0)}% lower`;
}

function judgeClasses({ model, majority, nearest, isConvincing }: ClassResult, feedback: Feedback): Judgement {
  const scores = feedback === 'none' ? [model.freeRun] : [model.freeRun, model.oneStep];
  const cellsOf = ({ accuracy, crossEntropy }: ClassScore): string[] => [percent(accuracy), figure(crossEntropy)];
  const table = {
    modes: MODES.slice(0, scores.length),
    measures: ['Accuracy', 'Cross-entropy'],
    rows: [
      { method: 'This model', cells: scores.flatMap(cellsOf) },
      ...(nearest === undefined
        ? []
        : [{ method: 'Nearest neighbour', cells: scores.flatMap(() => [percent(nearest), '–']) }]),
      { method: `Majority class (${quote(majority.label)})`, cells: scores.flatMap(() => cellsOf(majority)) },
    ],
  };
  const { accuracy, crossEntropy } = model.freeRun;
  if (Number.isNaN(crossEntropy)) {
    return { ...table, outcome: 'diverges', verdict: 'The model diverges: its outputs stop being numbers.' };
  }
  const isBetter = accuracy > majority.accuracy;
  const figures = `${percent(accuracy)} right against ${percent(majority.accuracy)}`;
  if (isBetter && !isConvincing) {
    const verdict = `The model is ahead of always naming the commonest class, ${figures}, but that could be luck.`;
    return { ...table, outcome: 'not better', verdict };
  }
  if (isBetter && nearest !== undefined && nearest > accuracy) {
    const verdict = `The model beats always naming the commonest class, but not the nearest neighbour: ${percent(accuracy)} right against ${percent(nearest)}.`;
    return { ...table, outcome: 'not better', verdict };
  }
  const verdict = `The model ${isBetter ? 'beats' : 'does not beat'} always naming the commonest class: ${figures}.`;
  return { ...table, outcome: isBetter ? 'better' : 'not better', verdict };
}
