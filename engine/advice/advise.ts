// Tells from a trained model's errors what is wrong with it, and what to change. The test set is used only to see
// whether it lies outside the training range, so following the advice does not fit the model to it.
import type { Backend } from '../backends/backend.ts';
import type { Splits } from '../data/series.ts';
import { quote } from '../errors.ts';
import { reachOfDelays } from '../graph/reach.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import { nodesOfType, type Project } from '../project/schema.ts';
import { findSeason } from '../results/season.ts';
import { type Case, casesOf, type Errors } from './cases.ts';
import {
  type Change,
  canAddLayer,
  entryLayer,
  hiddenLayers,
  lacksBypass,
  longerTraining,
  shortDelays,
} from './changes.ts';
import { leftInInputs, seasonalPart, settlingTime, worstExcursion } from './evidence.ts';

export interface Advice {
  kind: 'season' | 'short window' | 'overfitting' | 'underfitting' | 'out of range';
  column: string;
  /** The finding in a few words. */
  title: string;
  /** The evidence for it. */
  text: string;
  change?: Change;
}

type Finding = Omit<Advice, 'column'>;

/** An error below this share of the mean's is too small to need a cause. */
const NEGLIGIBLE = 0.05;
/** One error must be this many times another before the gap means something. */
const CLEAR_GAP = 1.5;
const FEWEST_HELD_OUT = 10;
const FEWEST_CYCLES = 3;
const FEWEST_FOR_CURVES = 100;
/** The share of a range that must lie outside the training range before that is blamed. */
const OFTEN = 0.1;
const LONGEST_WINDOW = 1024;
const DECAY_FACTOR = 10;

function figure(value: number): string {
  return String(Number(value.toPrecision(3)));
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

function isBehindLinear({ model, linear = Number.POSITIVE_INFINITY, trivial }: Errors): boolean {
  return model > Math.max(1.2 * linear, linear + NEGLIGIBLE * trivial);
}

function unmodelledSeason({ project, column, inputs, trace, train, validation, warmup }: Case): Finding | undefined {
  // A model that knows the season still drifts from it in a long free run, but not one step ahead.
  const period = trace && findSeason(trace.oneStep.subarray(warmup));
  if (!trace || !period || trace.series.length < FEWEST_CYCLES * period) return undefined;
  const { share, size } = seasonalPart(trace.freeRun, period);
  // An input that repeats makes every mistake repeat, whatever its cause.
  const repeats = (input: string): boolean =>
    seasonalPart(trace.series.columns.get(input) ?? new Float64Array(), period).share > 0.5;
  const isRead = reachOfDelays(project).steps >= period;
  if (share < 0.4 || size < NEGLIGIBLE * train.trivial || isRead || inputs.some(repeats)) return undefined;
  const least = Math.max(warmup, period + 1);
  const training = { warmup: least, window: Math.max(trainingSettings(project).window, 3 * period) };
  const canHelp = entryLayer(project, column) !== undefined && (validation?.longest ?? least + 1) > least;
  return {
    kind: 'season',
    title: 'A season is missing',
    text: `The errors repeat every ${period} steps, and the model reads nothing that far back.`,
    change: canHelp ? { label: `Add a tap at ${period}`, season: { column, period }, training } : undefined,
  };
}

function shortWindow({ project, column, inputs, trace, train, linear, warmup, feedback }: Case): Finding | undefined {
  const { window, carryState } = trainingSettings(project);
  const canRemember = feedback !== 'none' || nodesOfType(project, 'cell').length > 0;
  if (!trace || !linear || !train.linear || !canRemember || carryState) return undefined;
  // The linear model can only tell how slow the system is if it describes it.
  if (train.linear > 0.7 * train.trivial || !isBehindLinear(train)) return undefined;
  const settling = settlingTime(linear, trace.series, inputs, column);
  // A cell's state starts afresh in each window, and only the warm-up is there to fill it.
  const isTooShort = settling > window - warmup || (feedback === 'none' && settling > 2 * warmup + window / 4);
  const longer = Math.min(LONGEST_WINDOW, trace.series.length >> 1, 2 ** Math.ceil(Math.log2(4 * settling)));
  if (!isTooShort || longer < 2 * window) return undefined;
  const training = { window: longer, ...(feedback === 'none' && { warmup: Math.max(warmup, longer >> 2) }) };
  return {
    kind: 'short window',
    title: 'The window is too short',
    text: `${quote(column)} takes about ${settling} steps to follow its inputs, but training sees ${window} at a time.`,
    change: { label: `Use a window of ${longer}`, training },
  };
}

function spelled({ model }: Errors, hasClasses: boolean): string {
  return hasClasses ? percent(model) : figure(model);
}

function overfitting({ project, hasClasses, train, validation, splits, numbers }: Case): Finding | undefined {
  if (!validation || validation.count < FEWEST_HELD_OUT) return undefined;
  // Validation rows may simply be harder, which a baseline shows too.
  const harder = (validation.linear ?? validation.trivial) / (train.linear ?? train.trivial);
  const isWorse = validation.model > CLEAR_GAP * Math.max(1, harder) * train.model;
  const luck = hasClasses ? 1 / Math.sqrt(validation.count) : 0;
  const matters = validation.model - train.model > Math.max(luck, NEGLIGIBLE * train.trivial);
  const isNew = (worstExcursion(splits.train, splits.validation, numbers)?.share ?? 0) > OFTEN;
  if (!isWorse || !matters || isNew || train.model > (train.linear ?? train.trivial)) return undefined;
  // The noisier the data and the less there is of it, the harder the weights must be held back.
  const suited = (DECAY_FACTOR * Math.min(1, validation.model / train.trivial) ** 2) / train.count;
  const weightDecay = Number(Math.max(suited, 3 * trainingSettings(project).weightDecay).toPrecision(1));
  const training = { keepBest: true, weightDecay };
  const canShrink = hiddenLayers(project).some(({ size }) => size > 4);
  return {
    kind: 'overfitting',
    title: 'Overfitting',
    text: `The error is ${spelled(train, hasClasses)} on the training range but ${spelled(validation, hasClasses)} on validation, so the model has learned accidents of its data.`,
    change: canShrink
      ? { label: 'Halve the units, add weight decay', resize: 0.5, training }
      : { label: 'Add weight decay', training },
  };
}

function underfitting({ project, hasClasses, inputs, trace, train, linear }: Case): Finding | undefined {
  const training = longerTraining(project);
  const finding = (evidence: string, change: Change | false | undefined): Finding => ({
    kind: 'underfitting',
    title: 'Underfitting',
    text: `Even on the training range ${evidence}.`,
    change:
      change ||
      (hiddenLayers(project).length > 0
        ? { label: 'Double the units, train longer', resize: 2, training }
        : { label: 'Train longer', training }),
  });
  const layer = canAddLayer(project) && { label: 'Add a hidden layer', addsLayer: true, training };
  const left =
    trace && trace.series.length >= FEWEST_FOR_CURVES ? leftInInputs(trace.series, inputs, trace.oneStep) : 0;
  const curve = left > 0.2 && `a curve through one input would remove ${percent(left)} of its squared error`;
  if (curve && layer) return finding(curve, layer);
  if (linear && isBehindLinear(train)) {
    const { na, nb, nk } = linear.orders;
    const reach = { inputs: nk + nb - 1, outputs: na };
    const isShort = nodesOfType(project, 'cell').length === 0 && shortDelays(project, reach).length > 0;
    const errors = `its error is ${figure(train.model)}, against ${figure(train.linear ?? 0)} for the linear model`;
    return isShort
      ? finding(`${errors}, which looks further back`, { label: 'Add taps, train longer', reach, training })
      : finding(errors, undefined);
  }
  if (curve) return finding(curve, undefined);
  return hasClasses && train.model > 0.6 * train.trivial
    ? finding(`it gets ${percent(train.model)} wrong`, layer)
    : undefined;
}

function outOfRange({ project, column, hasClasses, train, test, splits, numbers }: Case): Finding | undefined {
  const excursion = worstExcursion(splits.train, splits.test, numbers);
  if (!test || !excursion || excursion.share < OFTEN) return undefined;
  if (test.model < Math.max(CLEAR_GAP * train.model, NEGLIGIBLE * train.trivial)) return undefined;
  const { share, known, furthest } = excursion;
  const canBypass = !hasClasses && lacksBypass(project, column);
  const cure = canBypass ? 'Layers such as tanh level off out there.' : 'Train on rows that cover those values.';
  return {
    kind: 'out of range',
    title: 'The test data is out of range',
    text: `In ${percent(share)} of it ${quote(excursion.column)} leaves the ${known.map(figure).join(' to ')} seen in training, reaching ${figure(furthest)}. ${cure}`,
    change: canBypass ? { label: 'Add a linear bypass', bypass: column } : undefined,
  };
}

/** One fault looks like those after it, so only the first that fits is named. */
const CAUSES = [unmodelledSeason, shortWindow, overfitting, underfitting];

function adviceOn(evidence: Case): Advice[] {
  const { column, train, validation = train } = evidence;
  const isPoor = Math.max(train.model, validation.model) > NEGLIGIBLE * train.trivial;
  const causes = isPoor && Number.isFinite(train.model) ? CAUSES : [];
  const cause = causes.reduce<Finding | undefined>((found, test) => found ?? test(evidence), undefined);
  return [cause, outOfRange(evidence)].flatMap((finding) => (finding ? [{ ...finding, column }] : []));
}

/** At most two findings for each output column, and none for a model that is untrained or shows no fault. */
export function advise(project: Project, splits: Splits, backend: Backend): Advice[] {
  return casesOf(project, splits, backend).flatMap(adviceOn);
}
