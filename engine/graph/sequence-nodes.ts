// The nodes that look back over the sequence: attention and pooling.
import type { Scope } from '../cells/cell.ts';
import { applyFunction, matrixTimes } from '../cells/functions.ts';
import { UnrollError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Value } from '../program/program.ts';
import type { NodeOf } from '../project/schema.ts';

/** A score so low that softmax gives it a weight of exactly 0. */
const NEVER = -1e30;

export function lowerAttention(node: NodeOf<'attention'>, scope: Scope, x: Value): Value {
  const { size, steps, keys = size, bias = true, inputInit } = node;
  const b = scope.builder;
  const widest = Math.max(size, keys);
  if (steps * widest > LIMITS.matrix) {
    throw new UnrollError(
      `it would keep ${steps} × ${widest} numbers at each timestep, and the limit is ` +
        `${LIMITS.matrix.toLocaleString('en')}. Reduce its steps or its ${keys > size ? 'keys' : 'size'}.`,
    );
  }
  const project = (name: string, width: number, hasBias: boolean): Value => {
    const product = scope.project(`W_${name}`, x, width, inputInit);
    const shift = hasBias ? scope.learn(`b_${name}`, [width], 'zeros') : undefined;
    return scope.expose(name, 'intermediate', shift ? b.add(product, b.parameter(shift, width)) : product);
  };
  // A bias on the keys would raise every score alike, which softmax ignores.
  const [query, key, value] = [project('q', keys, bias), project('k', keys, false), project('v', size, bias)];
  const byLag = b.parameter(scope.learn('lag', [steps], 'zeros'), steps);

  const matches = matrixTimes(b, recent(scope, 'keys', key, steps), query);
  const scores = b.add(b.multiply(matches, b.constant(1 / Math.sqrt(keys), steps)), byLag);
  const hasBegun = recent(scope, 'seen', b.constant(1, 1), steps);
  const weights = applyFunction(b, 'softmax', b.apply('select', hasBegun, scores, b.constant(NEVER, steps)));
  b.expose({ name: scope.fullName('weights'), node: node.id, kind: 'intermediate', value: weights, lags: true });
  return matrixTimes(b, recent(scope, 'values', value, steps), weights, true);
}

export function lowerPool({ mode }: NodeOf<'pool'>, scope: Scope, x: Value): Value {
  const b = scope.builder;
  const width = b.widthOf(x);
  if (mode === 'sum') return carry(scope, 'sum', [width], (total) => b.add(total, x));
  const count = b.spread(
    carry(scope, 'count', [], (before) => b.add(before, b.constant(1, 1))),
    'each',
    width,
  );
  if (mode === 'mean')
    return carry(scope, 'mean', [width], (mean) => b.add(mean, b.apply('divide', b.subtract(x, mean), count)));
  // The state starts at zero, which must not count as a value that was seen.
  const earlierSteps = b.subtract(count, b.constant(1, width));
  return carry(scope, 'max', [width], (most) => b.apply('select', earlierSteps, b.apply('max', most, x), x));
}

/** The latest `steps` values as the rows of a matrix, newest first. Rows from before the sequence began are zero. */
function recent(scope: Scope, name: string, value: Value, steps: number): Value {
  if (steps === 1) return value;
  const b = scope.builder;
  const width = b.widthOf(value);
  let rows = value;
  carry(scope, name, width > 1 ? [steps - 1, width] : [steps - 1], (earlier) => {
    rows = b.concat([value, earlier]);
    return b.slice(rows, 0, b.widthOf(earlier));
  });
  return rows;
}

/** A state that starts at zero. Gives its new value. */
function carry(scope: Scope, name: string, shape: number[], update: (before: Value) => Value): Value {
  const { builder: b, node } = scope;
  const [rows = 1, columns = 1] = shape;
  const state = b.declareState({ name: scope.fullName(name), node, width: rows * columns, depth: 1, reversed: false });
  const next = update(b.read(state, 1));
  b.write(state, next);
  return scope.expose(name, 'state', next, shape);
}
