// Seeded random projects, and a comparison of two back ends on one. Browser tests use this too.
import { CATALOGUE } from '../engine/cells/catalogue/index.ts';
import { analyse, isError } from '../engine/graph/analyse.ts';
import { Network } from '../engine/model/network.ts';
import { defaultStates } from '../engine/model/states.ts';
import { Random } from '../engine/random.ts';
import { cell, dense, input, noise, output } from './graphs.ts';

/** Every form that involves a shape, a fixed weight or a formula. */
export const SHAPED_CELL = `option keys = 3
  option act = gelu
  state total[], M[keys, units], p[inputs]
  learn G[keys, units] = normal(0, 0.5) + linspace(-1, 1)
  learn K[keys, inputs], b[keys], g[inputs] = uniform(-0.5, 0.5)
  learn k[] = mean(g) + 1 / pi
  fixed ramp = linspace(0, 9)
  fixed R[units, units] = normal(0, 1)
  fixed Q[units, units] = with_radius(R, 0.5)
  A = tanh(G) * sum(b + k)
  key = softmax(K @ x + b + mean(G))
  p' = act(x - p) * g
  total' = tanh(total + dot(key, elu(K @ p')))
  v = normalize(W @ x + transpose(A) @ key + 1)
  M' = key * M - A / (2 + total') + outer(key, silu(Q @ v)) * mean(sum(outer(k, key)))
  fired = spike(v - 0.123) + step(k) * dot(v, layernorm(ramp + v))
  output transpose(M') @ (G @ v) * 0.3 + 0.1 * fired`;

/** Between them these use every operation of the language, a learned scalar and a state as wide as the input. */
const OWN_CELLS = {
  shaped: SHAPED_CELL,
  waves: `state h\nstate last like x\nlearn b, g\nlearn scalar k = 0.5
    a = W @ (x - k * last) + transpose(U) @ h + b
    last' = max(x, -last)
    h' = min(sin(a), cos(g * h)) / (1 + abs(a))
    output h'`,
  growth: `state h\nlearn b
    a = tanh(W @ x + U @ h + V @ b)
    h' = log(1 + sqrt(softplus(3 * a))) * exp(-a * a)
    output h'`,
};
const WIDTHS = [1, 1, 2, 3, 4, 5, 7, 8, 9, 13, 17];
const CELLS = [...CATALOGUE.keys(), ...Array(4).fill(Object.keys(OWN_CELLS)).flat()];

export function drawProject(random) {
  const pick = (items) => items[random.below(items.length)];
  const maybe = (chance) => random.next() < chance;
  const wrapper = () =>
    pick([
      { type: 'stacked', layers: 2, dropout: pick([0, 0.3]) },
      { type: 'multiplicative' },
      { type: 'fast-slow', fast: pick([2, 3]) },
      { type: 'bidirectional' },
    ]);
  const anyCell = (id) =>
    cell(id, pick(CELLS), pick(WIDTHS), {
      wrappers: Array.from({ length: pick([0, 0, 0, 1, 1, 2]) }, wrapper),
      learnInitialState: maybe(0.3),
      bias: maybe(0.8),
    });
  const makers = [
    anyCell,
    anyCell,
    anyCell,
    anyCell,
    (id) => dense(id, pick(WIDTHS), { activation: pick(['tanh', 'sigmoid', 'identity']) }),
    (id) => ({ id, type: 'delay', taps: pick([[1], [0, 1], [2], [3, 1], [0, 2, 9]]) }),
    (id) => ({ id, type: pick(['add', 'multiply']) }),
    (id) => ({ id, type: 'concat' }),
    (id, start = random.below(3)) => ({ id, type: 'slice', start, end: start + 1 + random.below(4) }),
    (id) => ({ id, type: 'activation', activation: pick(['tanh', 'sin', 'softplus', 'gelu', 'softmax']) }),
    (id) => ({ id, type: 'attention', size: pick(WIDTHS), keys: pick(WIDTHS), steps: pick([1, 2, 3, 9]) }),
    (id) => ({ id, type: 'pool', mode: pick(['mean', 'max', 'sum']) }),
    (id) => ({ id, type: 'norm', bias: maybe(0.8) }),
    (id) => ({ id, type: 'dropout', rate: 0.25 }),
  ];

  const nodes = [input(pick(WIDTHS))];
  const edges = [];
  const isValid = (graph) =>
    !analyse({ ...graph, cells: OWN_CELLS }).problems.some((problem) => isError(problem) && problem.node);
  for (const wanted = 2 + random.below(5); nodes.length < wanted; ) {
    const node = pick(makers)(`n${nodes.length}`);
    const wires = [{ from: nodes.at(-1).id, to: node.id }];
    if (maybe(0.5)) wires.push({ from: pick(nodes).id, to: node.id, delay: pick([0, 0, 1]) });
    if (!isValid({ nodes: [...nodes, node], edges: [...edges, ...wires] })) continue;
    nodes.push(node);
    edges.push(...wires);
  }
  const width = pick([1, 2, 5]);
  edges.push({ from: nodes.at(-1).id, to: 'head' }, { from: 'head', to: 'y' });
  nodes.push(dense('head', width), output(width));
  for (let attempt = 0; attempt < 3; attempt++) {
    const feedback = { from: pick([...nodes, nodes.at(-1)]).id, to: pick(nodes).id, delay: pick([1, 1, 2, 4]) };
    if (isValid({ nodes, edges: [...edges, feedback] })) edges.push(feedback);
  }
  return { format: 'unroll', version: 1, cells: OWN_CELLS, nodes, edges };
}

/** Runs a random graph, batch and state on a back end. The same seed gives the same case on any back end. */
export function runRandomCase(seed, backend) {
  const random = new Random(seed, 'case');
  const project = drawProject(random);
  const shape = { steps: 1 + random.below(7), batch: [1, 1, 2, 3, 4, 8, 9][random.below(7)] };
  return runCase(project, shape, backend, random);
}

export function runCase(project, shape, backend, random = new Random(1)) {
  const network = new Network(project, backend);
  const { program, weights, ports } = network;
  for (let at = 0; at < weights.length; at++) weights[at] = 0.6 * weights[at] + random.uniform(-0.1, 0.1);
  const outputs = program.outputs.map(({ value }) => value);
  const signals = program.signals.map(({ value }) => value);
  const watch = signals.filter(() => random.next() < 0.1);
  const { executable, batch } = network.workspace({ ...shape, record: signals, gradient: { outputs, watch } });
  const windows = Array.from({ length: shape.batch }, (_, example) => {
    const length = example === 0 ? shape.steps : 1 + random.below(shape.steps);
    return { series: noise(project, length, random.below(1e6)), from: 0, length, elapsed: example % 3 === 2 ? 5 : 0 };
  });
  const drawn = (like) => like.map(() => random.uniform(-0.5, 0.5));
  // Twice, so that anything the first run leaves behind in the buffers would show.
  let result;
  for (const _ of [1, 2]) {
    batch.fill(ports, windows, { warmup: 2, dropout: random });
    batch.states = defaultStates(program, weights, shape.batch).map((state) =>
      random.next() < 0.5 ? drawn(state) : undefined,
    );
    const values = executable.forward(weights, batch).map((sequence) => Array.from(sequence));
    const gradients = executable.backward(batch.targets.map(drawn));
    result = {
      values,
      weights: Array.from(gradients.weights),
      watched: gradients.watched.map((sequence) => Array.from(sequence)),
    };
  }
  network.dispose();
  return result;
}
