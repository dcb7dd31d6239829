import type { CatalogueEntry } from './entry.ts';

/** A step is stable while epsilon (gamma² + rotation²) < 2 gamma, and the narrower initialiser keeps the rotation slow. */
const DAMPED_ROTATION: CatalogueEntry['starter'] = { options: { epsilon: 0.5, gamma: 1 }, recurrentInit: 'uniform' };

export const DYNAMICAL_CELLS: CatalogueEntry[] = [
  {
    id: 'unicornn',
    name: 'UnICORNN',
    goodFor: 'Independent undamped oscillators, for very long memories.',
    paper: 'Rusch and Mishra, 2021',
    link: 'https://arxiv.org/abs/2103.05487',
    equations: `\
state h, z          # position, velocity
option dt = 1.0
option alpha = 0.0  # restoring force
learn w = uniform(0, 1)  # a negative w runs away instead of oscillating
learn c, b
step = dt * sigmoid(c)  # each unit's own time step
z' = z - step * (tanh(w * h + W @ x + b) + alpha * h)
h' = h + step * z'
output h'
`,
    starter: { options: { dt: 0.5, alpha: 2 } },
  },
  {
    id: 'cornn',
    name: 'coRNN',
    goodFor: 'Coupled, damped oscillators, for rhythms and long sequences.',
    paper: 'Rusch and Mishra, 2021',
    link: 'https://arxiv.org/abs/2010.00951',
    equations: `\
state h, z            # position, velocity
option dt = 1.0
option gamma = 0.0    # restoring force
option epsilon = 0.0  # damping
learn b
z' = z + dt * (tanh(W @ x + U_h @ h + U_z @ z + b) - gamma * h - epsilon * z)
h' = h + dt * z'
output h'
`,
    starter: { options: { dt: 0.5, gamma: 1, epsilon: 1 } },
  },
  {
    id: 'lem',
    name: 'LEM',
    goodFor: 'Learns its own time steps, for signals with fast and slow parts.',
    paper: 'Rusch, Mishra, Erichson and Mahoney, 2022',
    link: 'https://arxiv.org/abs/2110.04744',
    equations: `\
state h, z
option dt = 1.0
learn b_1, b_2, b_z, b_h
dt_z = dt * sigmoid(W_1 @ x + U_1 @ h + b_1)
dt_h = dt * sigmoid(W_2 @ x + U_2 @ h + b_2)
z' = (1 - dt_z) * z + dt_z * tanh(W_z @ x + U_z @ h + b_z)
h' = (1 - dt_h) * h + dt_h * tanh(W_h @ x + U_h @ z' + b_h)
output h'
`,
  },
  {
    id: 'antisymmetric-rnn',
    name: 'AntisymmetricRNN',
    goodFor: 'Rotates its state instead of shrinking it, so gradients last.',
    paper: 'Chang, Chen, Haber and Chi, 2019',
    link: 'https://arxiv.org/abs/1902.09689',
    equations: `\
state h
option epsilon = 1.0  # step size
option gamma = 0.0    # diffusion
option act = tanh
learn b
a = U @ h - transpose(U) @ h - gamma * h
h' = h + epsilon * act(a + W @ x + b)
output h'
`,
    starter: DAMPED_ROTATION,
  },
  {
    id: 'gated-antisymmetric-rnn',
    name: 'Gated AntisymmetricRNN',
    goodFor: 'The rotating state, with a gate on what is let in.',
    paper: 'Chang, Chen, Haber and Chi, 2019',
    link: 'https://arxiv.org/abs/1902.09689',
    equations: `\
state h
option epsilon = 1.0  # step size
option gamma = 0.0    # diffusion
learn b_z, b_h
a = U @ h - transpose(U) @ h - gamma * h
z = sigmoid(a + W_z @ x + b_z)
h' = h + epsilon * z * tanh(a + W_h @ x + b_h)
output h'
`,
    starter: DAMPED_ROTATION,
  },
  {
    id: 'br',
    name: 'Bistable cell',
    goodFor: 'Each unit can latch like a switch and stay there.',
    paper: 'Vecoven, Ernst and Drion, 2021',
    link: 'https://doi.org/10.1371/journal.pone.0252676',
    equations: `\
state h
learn w_a, w_c, b_a, b_c, b_h
a = 1 + tanh(W_a @ x + w_a * h + b_a)
c = sigmoid(W_c @ x + w_c * h + b_c)
h' = c * h + (1 - c) * tanh(W_h @ x + a * h + b_h)
output h'
`,
  },
  {
    id: 'nbr',
    name: 'Neuromodulated bistable cell',
    goodFor: 'Latching units whose neighbours decide when they latch.',
    paper: 'Vecoven, Ernst and Drion, 2021',
    link: 'https://doi.org/10.1371/journal.pone.0252676',
    equations: `\
state h
learn b_a, b_c, b_h
a = 1 + tanh(W_a @ x + U_a @ h + b_a)
c = sigmoid(W_c @ x + U_c @ h + b_c)
h' = c * h + (1 - c) * tanh(W_h @ x + a * h + b_h)
output h'
`,
  },
];
