import type { CatalogueEntry } from './entry.ts';

export const NEURAL_CELLS: CatalogueEntry[] = [
  {
    id: 'cfc',
    name: 'CfC',
    goodFor: 'A liquid cell that needs no solver: elapsed time sets the mix of two proposals.',
    keywords: ['closed form', 'continuous time', 'liquid'],
    paper: 'Hasani et al., 2022',
    link: 'https://doi.org/10.1038/s42256-022-00556-7',
    equations: `\
option hidden = 32  # width of the shared layer
option dt = 1.0     # time between samples
state h
learn W[hidden, inputs], U[hidden, units], b[hidden], b_p, b_q, b_rate, b_shift
z = 1.7159 * tanh(0.666 * (W @ x + U @ h + b))
g = sigmoid(dt * (V_rate @ z + b_rate) + V_shift @ z + b_shift)
h' = (1 - g) * tanh(V_p @ z + b_p) + g * tanh(V_q @ z + b_q)
output h'
`,
  },
  {
    id: 'ltc',
    name: 'LTC',
    goodFor: 'Models each synapse, so the input changes how quickly a neuron responds.',
    keywords: ['liquid time constant', 'continuous time', 'ODE'],
    paper: 'Hasani, Lechner, Amini, Rus and Grosu, 2021',
    link: 'https://arxiv.org/abs/2006.04439',
    equations: `\
option dt = 1.0  # time between samples
state v
learn leak, G_x[units, inputs], G_v[units, units] = uniform(0.001, 1)  # conductances
learn K_x[units, inputs], K_v[units, units] = uniform(3, 8)            # steepness
learn M_x[units, inputs], M_v[units, units] = uniform(0.3, 0.8)        # midpoints
learn E_x[units, inputs], E_v[units, units] = 2 * step(uniform(-1, 2)) - 1  # two in three excite
learn rest = uniform(-0.2, 0.2)
learn capacity = uniform(0.4, 0.6)
S_x = softplus(G_x) * sigmoid(K_x * (outer(1, x) - M_x))
S_v = softplus(G_v) * sigmoid(K_v * (outer(1, v) - M_v))
c = softplus(capacity) / dt
g = softplus(leak)
v' = (c * v + g * rest + sum(S_x * E_x) + sum(S_v * E_v)) / (c + g + sum(S_x) + sum(S_v))
output v'
`,
  },
  {
    id: 'esn',
    name: 'Echo state network',
    goodFor: 'Its random weights stay as they are. Put a dense layer after it to do the learning.',
    keywords: ['ESN', 'reservoir computing'],
    paper: 'Jaeger, Lukoševičius, Popovici and Siewert, 2007',
    link: 'https://doi.org/10.1016/j.neunet.2007.04.016',
    equations: `\
option leak = 0.3    # share of the state replaced at each step
option radius = 0.9  # spectral radius
option gain = 1.0    # scale of the input
state h
fixed W[units, inputs], b = uniform(-1, 1)
fixed R[units, units] = normal(0, 1)
fixed U[units, units] = with_radius(R, radius)
h' = (1 - leak) * h + leak * tanh(gain * (W @ x) + U @ h + b)
output h'
`,
  },
  {
    id: 'lif',
    name: 'Leaky integrate-and-fire',
    goodFor: 'Each neuron builds up charge and fires a spike when it crosses a threshold.',
    keywords: ['LIF', 'spiking', 'SNN', 'neuromorphic', 'surrogate gradient'],
    paper: 'Eshraghian et al., 2023',
    link: 'https://arxiv.org/abs/2109.12894',
    equations: `\
option threshold = 1.0
state v  # membrane potential
learn beta = 0.9  # share that is kept
learn b
fired = step(v - threshold)  # the last step's spike, without a gradient
v' = min(max(beta, 0), 1) * v + W @ x + b - threshold * fired
s = spike(v' - threshold)
output s
`,
  },
];
