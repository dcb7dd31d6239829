import type { CatalogueEntry } from './entry.ts';

export const MODERN_GATED_CELLS: CatalogueEntry[] = [
  {
    id: 'min-gru',
    name: 'minGRU',
    goodFor: 'One gate, set by the input alone, so it has few weights and trains calmly.',
    keywords: ['minimal', 'linear recurrence'],
    paper: 'Feng, Tung, Ahmed, Bengio and Hajimirsadeghi, 2024',
    link: 'https://arxiv.org/abs/2410.01201',
    equations: `\
state h
learn b_z, b_n
z = sigmoid(W_z @ x + b_z)
p = W_n @ x + b_n
n = max(p + 0.5, sigmoid(p))  # always positive
h' = (1 - z) * h + z * n
output h'
`,
  },
  {
    id: 'min-lstm',
    name: 'minLSTM',
    goodFor: 'Two gates read only the input, and share one whole between keeping and writing.',
    keywords: ['minimal', 'linear recurrence'],
    paper: 'Feng, Tung, Ahmed, Bengio and Hajimirsadeghi, 2024',
    link: 'https://arxiv.org/abs/2410.01201',
    equations: `\
state h
learn b_f, b_i, b_n
f = sigmoid(W_f @ x + b_f)
i = sigmoid(W_i @ x + b_i)
p = W_n @ x + b_n
n = max(p + 0.5, sigmoid(p))  # always positive
h' = (f * h + i * n) / (f + i)
output h'
`,
  },
  {
    id: 'layer-norm-lstm',
    name: 'Layer-normalised LSTM',
    goodFor: 'Rescales each gate across the units, so the size of weights and inputs matters less.',
    keywords: ['layer norm', 'layernorm', 'normalisation', 'normalization'],
    paper: 'Ba, Kiros and Hinton, 2016',
    link: 'https://arxiv.org/abs/1607.06450',
    equations: `\
state h, c
learn k_i, k_f, k_g, k_o, k_c = 1  # gains
learn b_i, b_f, b_g, b_o, b_c
i = sigmoid(k_i * layernorm(W_i @ x + U_i @ h) + b_i)
f = sigmoid(k_f * layernorm(W_f @ x + U_f @ h) + b_f)
g = tanh(k_g * layernorm(W_g @ x + U_g @ h) + b_g)
o = sigmoid(k_o * layernorm(W_o @ x + U_o @ h) + b_o)
c' = f * c + i * g
h' = o * tanh(k_c * layernorm(c') + b_c)
output h'
`,
  },
  {
    id: 'slstm',
    name: 'sLSTM (xLSTM)',
    goodFor: 'Its input gate has no ceiling, so a single step can outweigh the whole past.',
    keywords: ['exponential gate'],
    paper: 'Beck et al., 2024',
    link: 'https://arxiv.org/abs/2405.04517',
    equations: `\
state h, c, n, m  # output, memory, total weight, log of their scale
learn b_z, b_o
learn b_f = linspace(3, 6)
learn U_i[units, units], U_f[units, units], U_z[units, units], U_o[units, units] = 0
log_i = W_i @ x + U_i @ h
log_f = -softplus(-(W_f @ x + U_f @ h + b_f))
m' = max(log_f + m, log_i)
i = exp(log_i - m')
f = exp(log_f + m - m')
c' = f * c + i * tanh(W_z @ x + U_z @ h + b_z)
n' = f * n + i
h' = sigmoid(W_o @ x + U_o @ h + b_o) * c' / n'
output h'
`,
  },
];
