// Judges what the student has done and answered, from a plain description of the studio at one moment.
import { cellSource } from '../cells/resolve.ts';
import { isRecord, lookUp } from '../collections.ts';
import { GENERATORS } from '../data/generators/index.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import { checkEquations } from '../language/check.ts';
import type { Project } from '../project/schema.ts';
import { parseAnswer } from './answers.ts';
import { type Model, read } from './readings.ts';
import type { Question, Step, Target, Task, ViewState } from './schema.ts';

export interface Observation extends Model {
  selected: string[];
  cursor?: number;
  view: Omit<ViewState, 'tab'> & { tab?: string };
  /** Whether a run has finished since the step began, with the graph, data and settings as they are now. */
  hasTrained: boolean;
}

/** An answer read off the screen is rounded, and may be rounded again by whoever types it. */
const USUAL_TOLERANCE = 0.05;

export function isDone(task: Task, now: Observation): boolean {
  const { project } = now;
  switch (task.check) {
    case 'selected':
      return now.selected.length === 1 && now.selected[0] === task.node;
    case 'node':
      return project.nodes.some((node) => node.id === (task.node ?? node.id) && contains(node, task.has));
    case 'wire':
      return project.edges.some(
        ({ from, to, delay = 0 }) => from === task.from && to === task.to && delay === (task.delay ?? delay),
      );
    case 'equations':
      return defines(project, task.node, task.define);
    case 'training':
      return contains(trainingSettings(project), task.has);
    case 'data':
      return contains(generatorSettings(project), task.has);
    case 'view':
      return contains(now.view, task.has);
    case 'cursor':
      return now.cursor === task.at;
    case 'trained':
      return now.hasTrained;
    case 'value': {
      const value = read(task.of, now) ?? Number.NaN;
      return value > (task.above ?? -Infinity) && (task.below === undefined || value < task.below);
    }
  }
}

/** Objects may have more fields than are wanted. Lists must match item for item. */
function contains(actual: unknown, wanted: unknown): boolean {
  if (Array.isArray(wanted)) {
    return (
      Array.isArray(actual) && actual.length === wanted.length && wanted.every((item, at) => contains(actual[at], item))
    );
  }
  if (!isRecord(wanted)) return actual === wanted;
  return isRecord(actual) && Object.entries(wanted).every(([key, value]) => contains(lookUp(actual, key), value));
}

function generatorSettings({ data }: Project): Record<string, number> | undefined {
  const source = data?.source;
  if (source?.type !== 'generator') return undefined;
  const settings = Object.entries(GENERATORS.find(({ id }) => id === source.id)?.settings ?? {});
  return { ...Object.fromEntries(settings.map(([key, { initial }]) => [key, initial])), ...source.settings };
}

function defines(project: Project, id: string, names: string[]): boolean {
  const node = project.nodes.find((each) => each.id === id);
  const definition = node?.type === 'cell' ? checkEquations(cellSource(node.cell, project)).definition : undefined;
  if (!definition) return false;
  const { states, parameters, options, assignments } = definition;
  const defined = [...states, ...parameters, ...options, ...assignments].map(({ name }) => name);
  return names.every((name) => defined.includes(name));
}

/** Where the student should look: at the first task not yet done, and after that wherever the step points. */
export function targetOf(step: Step, pending: Task | undefined): Target | undefined {
  if (pending?.point) return pending.point;
  switch (pending?.check) {
    case 'selected':
      return { node: pending.node };
    case 'wire':
      return { node: pending.from };
    case 'equations':
      return { node: pending.node, field: 'Edit equations' };
    case 'cursor':
      return { control: 'cursor' };
    case 'trained':
      return { control: 'train' };
    default:
      return step.point;
  }
}

export interface Verdict {
  isRight: boolean;
  reply?: string;
}

export function judgeChoice({ choices = [] }: Question, index: number): Verdict {
  const isRight = choices[index].right === true || !choices.some(({ right }) => right);
  return { isRight, reply: choices[index].reply ?? (isRight ? undefined : 'Not quite. Try another.') };
}

export function judgeNumber({ answer, answerFrom, within }: Question, text: string, now: Model): Verdict {
  const wrong = (reply: string): Verdict => ({ isRight: false, reply });
  const meanings = parseAnswer(text);
  if (meanings.length === 0) return wrong('Type a number, such as 0.25, 1/4 or 3e-5.');
  const wanted = answerFrom ? read(answerFrom, now) : answer;
  if (wanted === undefined) return wrong('That value is not on the screen now. Go back to the view that shows it.');
  const [typed] = meanings.toSorted((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
  const isRight = Math.abs(typed - wanted) <= (within ?? USUAL_TOLERANCE * Math.abs(wanted));
  return isRight ? { isRight } : wrong(`${text.trim()} is too ${typed > wanted ? 'high' : 'low'}. Look again.`);
}
