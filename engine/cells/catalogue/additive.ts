import type { CatalogueEntry } from './entry.ts';

export const ADDITIVE_CELLS: CatalogueEntry[] = [
  {
    id: 'ran',
    name: 'RAN',
    goodFor: 'Its memory is a weighted sum of past inputs, so it is easy to explain.',
    paper: 'Lee, Levy and Zettlemoyer, 2017',
    link: 'https://arxiv.org/abs/1705.07393',
    equations: `\
state h, c
learn b_c, b_i, b_f
content = W_c @ x + b_c
i = sigmoid(W_i @ x + U_i @ h + b_i)
f = sigmoid(W_f @ x + U_f @ h + b_f)
c' = i * content + f * c
h' = tanh(c')
output h'
`,
  },
  {
    id: 'cfn',
    name: 'Chaos-free network',
    goodFor: 'Settles to rest when the input stops: predictable dynamics.',
    paper: 'Laurent and von Brecht, 2017',
    link: 'https://arxiv.org/abs/1612.06212',
    equations: `\
state h
learn b_theta, b_eta
theta = sigmoid(W_theta @ x + U_theta @ h + b_theta)
eta = sigmoid(W_eta @ x + U_eta @ h + b_eta)
h' = theta * tanh(h) + eta * tanh(W @ x)
output h'
`,
  },
  {
    id: 'trnn',
    name: 'T-RNN',
    goodFor: 'Gates that ignore the state: a learned moving average.',
    paper: 'Balduzzi and Ghifary, 2016',
    link: 'https://arxiv.org/abs/1602.02218',
    equations: `\
state h
learn b_z, b_f
z = W_z @ x + b_z
f = sigmoid(W_f @ x + b_f)
h' = f * h + (1 - f) * z
output h'
`,
  },
  {
    id: 'tgru',
    name: 'T-GRU',
    goodFor: 'Gates driven by this input and the last, never by the state.',
    paper: 'Balduzzi and Ghifary, 2016',
    link: 'https://arxiv.org/abs/1602.02218',
    equations: `\
state h
state x_prev like x
learn b_z, b_f, b_o
z = W_z @ x + V_z @ x_prev + b_z
f = sigmoid(W_f @ x + V_f @ x_prev + b_f)
o = tanh(W_o @ x + V_o @ x_prev + b_o)
h' = f * h + z * o
x_prev' = x
output h'
`,
  },
  {
    id: 'tlstm',
    name: 'T-LSTM',
    goodFor: 'An LSTM-like memory whose gates see only the last two inputs.',
    paper: 'Balduzzi and Ghifary, 2016',
    link: 'https://arxiv.org/abs/1602.02218',
    equations: `\
state c
state x_prev like x
learn b_z, b_f, b_o
z = W_z @ x + V_z @ x_prev + b_z
f = sigmoid(W_f @ x + V_f @ x_prev + b_f)
o = tanh(W_o @ x + V_o @ x_prev + b_o)
c' = f * c + (1 - f) * z
h = c' * o
x_prev' = x
output h
`,
  },
];
