// Cells that a user might write, some linear in their state and some not. Browser tests use this too.
import { cell, dense, input, output, project } from './graphs.ts';

const OWN_CELLS = {
  leaky: `state h\nlearn b
    a = sigmoid(W @ x + b)
    h' = (h * a - -h / 3 + V @ x - 0.5 * (h - a)) / (1 + a)
    output tanh(h') * h`,
  swapping: `state p, q
    a = tanh(W @ x)
    p' = a * q + V @ x
    q' = 0.9 * p
    output p' + q`,
  squared: "state h\nh' = 0.3 * h * h + 0.2 * tanh(W @ x)\noutput h'",
  dividing: "state h\nh' = tanh(W @ x) / (3 + h)\noutput h'",
  // With a second state that stays at zero, however much it is multiplied.
  exploding: "state h, z\nz' = 1e6 * z\nh' = 0.5 * h + W @ x\noutput h' + z'",
};

export function modelWith(kind, size = 5, rest = {}) {
  return project([input(2), cell('rnn', kind, size, rest), dense('head', 1), output()], 'x>rnn rnn>head head>y', {
    cells: OWN_CELLS,
  });
}
