// Everything that can be said about a graph without running it. Quick enough to call on every edit.
import { Scope } from '../cells/cell.ts';
import { LengthError } from '../cells/lengths.ts';
import { sum } from '../collections.ts';
import { quote, UnrollError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { Builder } from '../program/builder.ts';
import { isSaved, type Parameter, type Program, weightCount } from '../program/program.ts';
import type { Graph, GraphNode, Project } from '../project/schema.ts';
import { wiringProblems } from './checks.ts';
import { ruleFor, totalWidth, type Width } from './nodes.ts';
import { type Problem, problemAt } from './problem.ts';
import { Topology } from './topology.ts';

/** What is known so far: in an unfinished graph, any of it may be missing. */
export interface NodeSummary {
  inputWidth?: number;
  width?: number;
  /** The numbers that it learns, which leaves out fixed weights. */
  parameters?: number;
  /** Those that a project stores, which leaves out derived ones. */
  weights: Pick<Parameter, 'name' | 'shape'>[];
}

export interface Analysis {
  nodes: Map<string, NodeSummary>;
  parameters: number;
  /** Errors first. */
  problems: Problem[];
}

export function analyse(graph: Graph & Pick<Project, 'training'>): Analysis {
  const topology = new Topology(graph);
  const problems = wiringProblems(graph, topology);
  const widths = inferWidths(topology, problems);
  const nodes = new Map<string, NodeSummary>();
  const owners = new Map<string, string>();
  let operations = 0;
  let weights = 0;

  for (const node of graph.nodes) {
    const inputs = topology.edgesInto(node.id).map(({ from }) => widths.get(from));
    const summary: NodeSummary = { inputWidth: totalWidth(inputs), width: widths.get(node.id), weights: [] };
    nodes.set(node.id, summary);
    const isReady = summary.width !== undefined && (summary.inputWidth !== undefined || node.type === 'input');
    if (!isReady || operations > LIMITS.operations) continue;
    attempt(node, problems, () => {
      const program = lowerAlone(node, inputs, graph);
      operations += program.operations.length;
      weights += weightCount(program);
      summary.parameters = sum(program.parameters.map(({ size, fixed }) => (fixed ? 0 : size)));
      summary.weights = program.parameters.filter(isSaved).map(({ name, shape }) => ({ name, shape }));
      claimNames(node.id, program, owners);
    });
  }

  const parameters = sum([...nodes.values()].map((summary) => summary.parameters ?? 0));
  problems.push(...sizeProblems(weights, operations));
  if (!problems.some(isError)) {
    const unknown = graph.nodes.find(({ id }) => !widths.has(id));
    const text = 'its width depends on itself through a loop. Put a dense layer, a cell or a slice in the loop.';
    if (unknown) problems.push(problemAt(unknown.id, text));
  }
  return { nodes, parameters, problems: problems.sort((a, b) => Number(isError(b)) - Number(isError(a))) };
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}

/** Widths spread along the wires from the nodes that fix their own, round loops too, until nothing new is learned. */
function inferWidths(topology: Topology, problems: Problem[]): Map<string, number> {
  const widths = new Map<string, number>();
  const pending = new Set(topology.groups().flatMap((group) => group.nodes));
  for (let before = -1; before !== pending.size; ) {
    before = pending.size;
    for (const node of pending) {
      const inputs = topology.edgesInto(node.id).map(({ from }) => widths.get(from));
      const succeeded = attempt(node, problems, () => {
        const width = ruleFor(node).width(node, inputs);
        if (width === undefined) return;
        if (width > LIMITS.width) {
          throw new UnrollError(
            `it would be ${width} wide, and the limit is ${LIMITS.width}. Use fewer taps or wires.`,
          );
        }
        widths.set(node.id, width);
      });
      if (!succeeded || widths.has(node.id)) pending.delete(node);
    }
  }
  return widths;
}

/** Compiles one node with stand-ins for its wires, so that counts and errors come from the compiler itself. */
function lowerAlone(node: GraphNode, widths: Width[], graph: Graph): Program {
  const builder = new Builder();
  const inputs = widths.map((width = 0) => builder.stream({ role: 'input', node: node.id, width }));
  const scope = new Scope(builder, node.id);
  ruleFor(node).lower(node, { graph, scope, inputWidth: totalWidth(widths) ?? 0, inputs: () => inputs, remember() {} });
  return builder.program;
}

/** An id with a dot in it can spell a name inside another node: `a.layer1` against layer 1 of `a`. */
function claimNames(id: string, { parameters, signals, states }: Program, owners: Map<string, string>): void {
  for (const name of [id, ...[...parameters, ...signals, ...states].map((named) => named.name)]) {
    const owner = owners.get(name) ?? id;
    if (owner !== id) throw new UnrollError(`it shares the name ${quote(name)} with node ${quote(owner)}. Rename one.`);
    owners.set(name, id);
  }
}

function sizeProblems(parameters: number, operations: number): Problem[] {
  const tooMany = (what: string, limit: number, fix: string): Problem[] => [
    { severity: 'error', message: `The model has more than ${limit.toLocaleString('en')} ${what}. Reduce ${fix}.` },
  ];
  if (parameters > LIMITS.parameters) return tooMany('parameters', LIMITS.parameters, 'the size of its largest nodes');
  if (operations > LIMITS.operations) return tooMany('operations a step', LIMITS.operations, 'its layers or nodes');
  return [];
}

function attempt(node: GraphNode, problems: Problem[], step: () => void): boolean {
  try {
    step();
    return true;
  } catch (error) {
    if (!(error instanceof UnrollError)) throw error;
    problems.push({ ...problemAt(node.id, error.message), ...(error instanceof LengthError && { span: error.span }) });
    return false;
  }
}
