// <slot heading>
// An export replaces each slot. What stands in them here is an example: a model with one weight and one state.
// biome-ignore-all lint/correctness/noUnusedVariables: which helpers are called depends on the model.
// </slot>

/** What each position means in an input row, an output row, and a row of measured outputs. */
// <slot columns>
export const inputs = ["x"];
export const outputs = ["y"];
export const measuredColumns = ["y"];
// </slot>

/** How many measured rows the model was trained to start from. */
// <slot warmup>
export const warmup = 0;
// </slot>

/**
 * Takes one input row, keeps the state, and returns the output row. A class goes in as its label or its position,
 * and comes out as a probability for each. A row of measured outputs is fed back in place of the model's own.
 */
export function step(x, measured) {
  return shared.step(x, measured);
}

/** Returns `step` to the initial state. */
export function reset() {
  shared.reset();
}

/**
 * Runs a whole sequence from the initial state, leaving that of `step` alone, and returns its output rows.
 * Give the first few measured rows for a warm-up, or all of them to predict one step ahead.
 */
export function run(rows, measured = []) {
  const timeline = Array.from(rows, readInputs);
  const known = timeline.map((_, t) => readMeasured(measured[t]));
  const state = initialState();
  for (const { compute, backwards } of PASSES) {
    for (let count = 0; count < timeline.length; count++) {
      const t = backwards ? timeline.length - 1 - count : count;
      compute(timeline[t], state, known[t]);
    }
  }
  return timeline.map(outputRow);
}

/** A `step` and a `reset` with a state of their own, for running several copies side by side. */
export function createRunner() {
  let state;
  return {
    step(x, measured) {
      if (PASSES.length > 1) {
        throw new Error("A bidirectional model needs its whole sequence at once. Use run instead of step.");
      }
      const now = readInputs(x);
      state ??= initialState();
      // rows.map(step) passes an index in second place.
      PASSES[0].compute(now, state, readMeasured(typeof measured === "number" ? undefined : measured));
      return outputRow(now);
    },
    reset() {
      state = undefined;
    },
  };
}

const shared = createRunner();

// The model. It sees (value - mean) / deviation, and a class as a one-hot vector.

// <slot model>
const INPUT_NODES = [{ name: "x", positions: [0], mean: [0], deviation: [1] }];

const OUTPUT_NODES = [{ name: "y", positions: [0], mean: [0], deviation: [1] }];

const PASSES = [{ compute: timestep, backwards: false }];

function initialState() {
  return { rnn_h: vector(1, () => 0) };
}

function timestep(now, state) {
  now.y = vector(1, (k) => dot(weights.rnn_W[k], now.x) + state.rnn_h[k]);
  state.rnn_h = now.y;
}
// </slot>

// Between the data's rows and the model's vectors.

function readInputs(row) {
  return encode(INPUT_NODES, inputs, row, false);
}

function readMeasured(row) {
  return row == null ? {} : encode(OUTPUT_NODES, measuredColumns, row, true);
}

function encode(nodes, columns, row, mayBeMissing) {
  if (typeof row !== "object" || row?.length !== columns.length) {
    throw new Error(`A row must be an array with one value for each of ${JSON.stringify(columns)}.`);
  }
  const vectors = {};
  for (const { name, positions, mean, deviation, classes } of nodes) {
    const numbers = positions.map((at) => {
      if (mayBeMissing && (row[at] == null || Number.isNaN(row[at]))) return NaN;
      const number = classes && typeof row[at] === "string" ? classes.indexOf(row[at]) : row[at];
      if (Number.isFinite(number) && (!classes || number in classes)) return number;
      const wanted = classes ? "one of its classes" : "a finite number";
      throw new Error(`Column ${JSON.stringify(columns[at])} must be ${wanted}, not the ${typeof row[at]} ${row[at]}.`);
    });
    vectors[name] = classes
      ? vector(classes.length, (k) => (Number.isNaN(numbers[0]) ? NaN : Number(k === numbers[0])))
      : numbers.map((number, k) => (number - mean[k]) / deviation[k]);
  }
  return vectors;
}

function outputRow(now) {
  return OUTPUT_NODES.flatMap(({ name, mean, deviation, classes }) =>
    classes ? softmax(now[name]) : now[name].map((value, k) => value * deviation[k] + mean[k]),
  );
}

function feedBack(measured, own) {
  return measured ? own.map((value, k) => (Number.isNaN(measured[k]) ? value : measured[k])) : own;
}

// Arithmetic.

function vector(width, unit) {
  const values = [];
  for (let k = 0; k < width; k++) values.push(unit(k));
  return values;
}

function concat(...parts) {
  return [].concat(...parts);
}

function dot(row, values) {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += row[at] * values[at];
  return sum;
}

function dotColumn(matrix, column, values) {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += matrix[at][column] * values[at];
  return sum;
}

/** Combines values into `width` results: runs of neighbours by "each", and every width-th value by "whole". */
function fold(values, width, pattern, combine = (a, b) => a + b) {
  const results = [];
  for (let at = 0; at < values.length; at++) {
    const k = pattern === "each" ? Math.floor(at / (values.length / width)) : at % width;
    results[k] = k < results.length ? combine(results[k], values[at]) : values[at];
  }
  return results;
}

function select(condition, a, b) {
  return condition > 0 ? a : b;
}

function heaviside(x) {
  return x > 0 ? 1 : 0;
}

function sigmoid(x) {
  return 1 / (1 + Math.exp(-x));
}

function relu(x) {
  return Math.max(x, 0);
}

function softplus(x) {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

function softmax(scores) {
  const largest = Math.max(...scores);
  const powers = scores.map((score) => Math.exp(score - largest));
  const total = powers.reduce((sum, power) => sum + power);
  return powers.map((power) => power / total);
}

// Matrices are [out][in].
// <slot weights>
const weights = { rnn_W: [[1]] };
// </slot>
