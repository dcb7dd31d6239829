// A compiled graph with its weights and scaling, on a back end. The trainer and the simulator both work through this.
import type { Backend, Executable } from '../backends/backend.ts';
import { checkMemory } from '../backends/memory.ts';
import { sum } from '../collections.ts';
import { closeLoops, fedBackColumns } from '../graph/close-loops.ts';
import { compile } from '../graph/compile.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import type { Job } from '../program/job.ts';
import type { Program, Stream } from '../program/program.ts';
import type { Project, Scale } from '../project/schema.ts';
import { Batch } from './batch.ts';
import { type Ports, portsOf } from './ports.ts';
import { flattenWeights, nestWeights } from './weights.ts';

/** An executable and the buffers that feed it. */
export interface Workspace {
  executable: Executable;
  batch: Batch;
}

/**
 * How a model sees its targets: through an output node that is wired back, through an input node that reads a
 * target's past, or not at all. With `answer`, an input gives it the very value to predict, so it has no free run.
 */
export type Feedback = 'output' | 'input' | 'answer' | 'none';

/** Enough for training, validating and inspecting in turn without recompiling. */
const WORKSPACES_KEPT = 8;

export class Network {
  readonly project: Project;
  readonly program: Program;
  /** Changed in place by training. The project's own weights are only where it started. */
  readonly weights: Float32Array;
  private currentBackend: Backend;
  private currentScaling?: Scale[];
  private currentPorts: Ports;
  private closedTwin?: Network;
  private readonly workspaces = new Map<string, Workspace>();
  /** A step asks twice, and for a tiny model, making the key takes as long as the arithmetic. */
  private latest?: { request: Omit<Job, 'program'>; workspace: Workspace };

  /** Throws an UnrollError if the graph has an error or a given weight does not fit it. */
  constructor(project: Project, backend: Backend, shared?: Pick<Network, 'program' | 'weights'>) {
    this.project = project;
    this.program = shared?.program ?? compile(project);
    this.weights =
      shared?.weights ?? flattenWeights(this.program.parameters, project.weights, trainingSettings(project).seed);
    this.currentBackend = backend;
    this.currentScaling = project.scaling;
    this.currentPorts = portsOf(project, project.scaling);
  }

  /** The network in which inputs that read a target can take its prediction instead. Itself, if there is none. */
  get closed(): Network {
    if (!this.closedTwin) {
      const isOpen = fedBackColumns(this.project).length > 0 && !this.hasStream('given');
      const program = isOpen ? closeLoops(this.program, this.project) : undefined;
      this.closedTwin = program ? this.twin(program) : this;
    }
    return this.closedTwin;
  }

  get feedback(): Feedback {
    if (fedBackColumns(this.project).length > 0) return this.closed.hasStream('given') ? 'input' : 'answer';
    return this.hasStream('forcing') ? 'output' : 'none';
  }

  /** Runs another program on the same weights, and follows them as they are trained. */
  twin(program: Program): Network {
    const twin = new Network(this.project, this.backend, { program, weights: this.weights });
    twin.scaling = this.scaling;
    return twin;
  }

  get backend(): Backend {
    return this.currentBackend;
  }

  /** Weights and optimiser state live outside the back end, so it can change between any two steps. */
  set backend(backend: Backend) {
    this.dispose();
    this.currentBackend = backend;
    if (this.closedTwin && this.closedTwin !== this) this.closedTwin.backend = backend;
  }

  get ports(): Ports {
    return this.currentPorts;
  }

  get scaling(): Scale[] | undefined {
    return this.currentScaling;
  }

  set scaling(scaling: Scale[] | undefined) {
    this.currentScaling = scaling;
    this.currentPorts = portsOf(this.project, scaling);
    if (this.closedTwin && this.closedTwin !== this) this.closedTwin.scaling = scaling;
  }

  /** Compiles on first use. Ask again for each run instead of keeping it: the least recently used are freed. */
  workspace(request: Omit<Job, 'program'>): Workspace {
    if (this.latest?.request === request) return this.latest.workspace;
    const key = JSON.stringify(request);
    const workspace = this.workspaces.get(key) ?? this.allocate({ ...request, program: this.program });
    this.workspaces.delete(key);
    this.workspaces.set(key, workspace);
    for (const [oldest, { executable }] of this.workspaces) {
      if (this.workspaces.size <= WORKSPACES_KEPT) break;
      executable.dispose();
      this.workspaces.delete(oldest);
    }
    this.latest = { request, workspace };
    return workspace;
  }

  /** The project with the present weights and scaling. */
  toProject(): Project {
    return { ...this.project, scaling: this.scaling, weights: nestWeights(this.program.parameters, this.weights) };
  }

  /** Frees what the back end holds. The network still works afterwards, by compiling again. */
  dispose(): void {
    for (const { executable } of this.workspaces.values()) executable.dispose();
    this.workspaces.clear();
    this.latest = undefined;
    if (this.closedTwin !== this) this.closedTwin?.dispose();
  }

  private hasStream(wanted: Stream['role']): boolean {
    return this.program.streams.some(({ role }) => role === wanted);
  }

  private allocate(job: Job): Workspace {
    checkMemory(4 * job.steps * job.batch * sum(this.program.streams.map(({ width }) => width)), job);
    return { executable: this.backend.compile(job), batch: new Batch(this.program, job.steps, job.batch) };
  }
}
