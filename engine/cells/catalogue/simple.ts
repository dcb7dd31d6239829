import type { CatalogueEntry } from './entry.ts';

export const SIMPLE_CELLS: CatalogueEntry[] = [
  {
    id: 'rnn',
    name: 'RNN',
    goodFor: 'The plainest recurrence: short memories, and the baseline to beat.',
    paper: 'Elman, 1990',
    link: 'https://doi.org/10.1207/s15516709cog1402_1',
    equations: `\
state h
option act = tanh
learn b
h' = act(W @ x + U @ h + b)
output h'
`,
  },
  {
    id: 'indrnn',
    name: 'IndRNN',
    goodFor: 'Units that do not talk to each other, so each can be read alone.',
    paper: 'Li, Li, Cook, Zhu and Gao, 2018',
    link: 'https://arxiv.org/abs/1803.04831',
    equations: `\
state h
option act = relu
learn u, b
h' = act(W @ x + u * h + b)
output h'
`,
  },
  {
    id: 'fastrnn',
    name: 'FastRNN',
    goodFor: 'A plain RNN with a learned leak: steadier, for two more numbers.',
    paper: 'Kusupati, Singh, Bhatia, Kumar, Jain and Varma, 2018',
    link: 'https://arxiv.org/abs/1901.02358',
    equations: `\
state h
option act = tanh
learn b
learn scalar alpha = -3.0
learn scalar beta = 3.0
n = act(W @ x + U @ h + b)
h' = sigmoid(alpha) * n + sigmoid(beta) * h
output h'
`,
  },
  {
    id: 'scrn',
    name: 'SCRN',
    goodFor: 'A slow running average beside a fast state, for context that drifts.',
    paper: 'Mikolov, Joulin, Chopra, Mathieu and Ranzato, 2014',
    link: 'https://arxiv.org/abs/1412.7753',
    equations: `\
state h, s  # fast state, slow context
option alpha = 0.95
learn b_h, b_y
s' = (1 - alpha) * (W_s @ x) + alpha * s
h' = sigmoid(P @ s' + W_h @ x + U_h @ h + b_h)
y = tanh(U_y @ h' + V @ s' + b_y)
output y
`,
  },
  {
    id: 'miru2',
    name: 'MiRU 2',
    goodFor: 'Fixed leak and reset instead of gates, for very small devices.',
    paper: 'Zyarah and Kudithipudi, 2026',
    link: 'https://arxiv.org/abs/2503.06175',
    equations: `\
state h
option lambda = 0.5  # share of the old state that is kept
option theta = 0.5   # fixed reset
option act = tanh
learn b
n = act(W @ x + U @ (theta * h) + b)
h' = lambda * h + (1 - lambda) * n
output h'
`,
  },
];
