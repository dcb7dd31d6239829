// The ways in which a model can depart from its assignment. Each is put as a sentence for the teacher's table.
import { repeatsOneValue } from '../data/constants.ts';
import { resolveGenerator } from '../data/generators/index.ts';
import { type DataNode, dataNodes } from '../data/node-columns.ts';
import type { Series } from '../data/series.ts';
import { quote } from '../errors.ts';
import { fedBackColumns } from '../graph/close-loops.ts';
import type { Network } from '../model/network.ts';
import { isBidirectional } from '../model/simulate.ts';
import { reachable } from '../program/program.ts';
import { nodesOfType, type Project } from '../project/schema.ts';
import { canonical } from './canonical.ts';
import type { Terms } from './schema.ts';

/** A generator's setting means the same whether it is left out or set to its initial value. */
function dataOf({ data }: Project): unknown {
  if (data?.source?.type !== 'generator') return data;
  try {
    return { ...data, source: { ...data.source, settings: resolveGenerator(data.source).settings } };
  } catch {
    return data;
  }
}

function graphOf({ nodes, edges, cells = {} }: Project): unknown {
  return [nodes.map(({ position: _, ...node }) => node), edges, cells];
}

/** A model with such changes can still be scored. */
export function lockedChanges(project: Project, { project: given, locked }: Terms): string[] {
  const differs = (part: (of: Project) => unknown): boolean => canonical(part(project)) !== canonical(part(given));
  return [
    differs(dataOf) && 'The data or its ranges were changed. The score is on the original data.',
    locked.includes('graph') && differs(graphOf) && 'The graph was locked, and has been changed.',
    locked.includes('training') &&
      differs(({ training = {} }) => training) &&
      'The training settings were locked, and have been changed.',
  ].filter((change) => change !== false);
}

/** Another column could be a copy of the target, and another target would be another problem. */
export function wrongColumns(project: Project, given: Project): string | undefined {
  const targets = (of: Project): string[] =>
    nodesOfType(of, 'output')
      .flatMap(({ columns, classes, scored = 'every' }) => columns.map((name) => canonical([name, classes, scored])))
      .sort();
  if (targets(project).join() !== targets(given).join()) {
    return 'The output nodes were changed, so the model does not predict what was asked.';
  }
  const isGiven = (column: string, { classes }: DataNode): boolean =>
    dataNodes(given).some((node) => node.columns.includes(column) && canonical(node.classes) === canonical(classes));
  const [extra] = nodesOfType(project, 'input').flatMap((node) => node.columns.filter((name) => !isGiven(name, node)));
  return extra === undefined ? undefined : `The model reads ${quote(extra)}, which is not one of the inputs given.`;
}

/** Whether the value to predict can reach the prediction, on this data and with this warm-up. */
export function leak(network: Network, terms: Terms, data: Series[], warmup: number): string | undefined {
  const { scoring } = terms;
  if (network.feedback === 'answer') return 'The model reads the target that it should predict.';
  const isOneStep = scoring?.prediction === 'one-step';
  const isFedBack = network.feedback !== 'none' && (isOneStep || warmup > 0);
  if (scoring && isFedBack && data.every((series) => repeatsOneValue(series, scoring.column))) {
    return 'The target is the same all through a sequence, so feeding it back gives it away.';
  }
  const other = isOneStep ? otherTargetReadAtOnce(network, terms) : undefined;
  if (other !== undefined) return `The model reads the target ${quote(other)} without a delay.`;
  return isBidirectional(network.program) ? leakFromLaterSteps(network, terms) : undefined;
}

/** With several targets, one could be read at the present step to give another away. That closes no loop. */
function otherTargetReadAtOnce({ project, program }: Network, { project: given, scoring }: Terms): string | undefined {
  const { operations, outputs, streams } = program;
  // A read of a state has no arguments, so this stays within one step.
  const present = reachable(
    outputs.map(({ value }) => value),
    (value) => operations[value].args,
  );
  const inputs = [...present]
    .map((value) => operations[value])
    .flatMap((operation) => (operation.kind === 'stream' ? streams[operation.stream] : []))
    .filter(({ role }) => role === 'input');
  const columns = nodesOfType(project, 'input').flatMap(({ id, columns }) =>
    inputs.some(({ node }) => node === id) ? columns : [],
  );
  const allowed = [scoring?.column, ...fedBackColumns(given)];
  return fedBackColumns(project).find((column) => columns.includes(column) && !allowed.includes(column));
}

function leakFromLaterSteps(network: Network, { project: given, scoring }: Terms): string | undefined {
  if (scoring?.prediction === 'one-step' && network.feedback !== 'none') {
    return 'A bidirectional cell could read later values of the target.';
  }
  // In a forecast or a text, the next input is the present target.
  const isAllowed =
    nodesOfType(given, 'output').every(({ scored }) => scored === 'last') ||
    nodesOfType(given, 'cell').some(({ wrappers }) => wrappers?.some(({ type }) => type === 'bidirectional'));
  return isAllowed ? undefined : 'A bidirectional cell reads later inputs, which can give the target away.';
}
