import type { CatalogueEntry } from './entry.ts';

export const GRU_CELLS: CatalogueEntry[] = [
  {
    id: 'gru',
    name: 'GRU',
    goodFor: 'Close to an LSTM in results, with one state and fewer weights.',
    paper: 'Cho et al., 2014',
    link: 'https://arxiv.org/abs/1406.1078v1',
    equations: `\
state h
learn b_r, b_z, b_n
r = sigmoid(W_r @ x + U_r @ h + b_r)
z = sigmoid(W_z @ x + U_z @ h + b_z)
n = tanh(W_n @ x + r * (U_n @ h) + b_n)
h' = (1 - z) * n + z * h
output h'
`,
  },
  {
    id: 'gruv3',
    name: 'GRU v3',
    goodFor: 'The GRU with its reset gate before the matrix.',
    paper: 'Cho et al., 2014',
    link: 'https://arxiv.org/abs/1406.1078v3',
    equations: `\
state h
learn b_r, b_z, b_n
r = sigmoid(W_r @ x + U_r @ h + b_r)
z = sigmoid(W_z @ x + U_z @ h + b_z)
n = tanh(W_n @ x + U_n @ (r * h) + b_n)
h' = (1 - z) * n + z * h
output h'
`,
  },
  {
    id: 'gru-pytorch',
    name: 'GRU (PyTorch)',
    goodFor: 'The GRU exactly as PyTorch computes it, for exchanging weights.',
    paper: 'Cho et al., 2014',
    link: 'https://arxiv.org/abs/1406.1078v1',
    equations: `\
state h
learn b_r, b_z, b_n, b_hn
r = sigmoid(W_r @ x + U_r @ h + b_r)
z = sigmoid(W_z @ x + U_z @ h + b_z)
n = tanh(W_n @ x + b_n + r * (U_n @ h + b_hn))
h' = (1 - z) * n + z * h
output h'
`,
  },
  {
    id: 'mut1',
    name: 'MUT1',
    goodFor: 'A GRU relative whose update gate looks at the input alone.',
    paper: 'Jozefowicz, Zaremba and Sutskever, 2015, PMLR 37:2342-2350',
    equations: `\
state h
learn b_z, b_r, b_h
z = sigmoid(W_z @ x + b_z)
r = sigmoid(W_r @ x + U_r @ h + b_r)
n = tanh(U_h @ (r * h) + tanh(W_h @ x) + b_h)
h' = n * z + h * (1 - z)
output h'
`,
  },
  {
    id: 'mut2',
    name: 'MUT2',
    goodFor: 'A GRU relative found by evolutionary search.',
    paper: 'Jozefowicz, Zaremba and Sutskever, 2015, PMLR 37:2342-2350',
    equations: `\
state h
learn b_z, b_r, b_h
z = sigmoid(W_z @ x + U_z @ h + b_z)
r = sigmoid(W_r @ x + U_r @ h + b_r)
n = tanh(U_h @ (r * h) + W_h @ x + b_h)
h' = n * z + h * (1 - z)
output h'
`,
  },
  {
    id: 'mut3',
    name: 'MUT3',
    goodFor: 'A GRU relative whose update gate sees a squashed state.',
    paper: 'Jozefowicz, Zaremba and Sutskever, 2015, PMLR 37:2342-2350',
    equations: `\
state h
learn b_z, b_r, b_h
z = sigmoid(W_z @ x + U_z @ tanh(h) + b_z)
r = sigmoid(W_r @ x + U_r @ h + b_r)
n = tanh(U_h @ (r * h) + W_h @ x + b_h)
h' = n * z + h * (1 - z)
output h'
`,
  },
  {
    id: 'rhn',
    name: 'Recurrent highway',
    goodFor: 'Three gated layers within each step, for intricate transitions.',
    paper: 'Zilly, Srivastava, Koutník and Schmidhuber, 2017',
    link: 'https://arxiv.org/abs/1607.03474',
    equations: `\
state s
learn b_h1, b_t1, b_h2, b_t2, b_h3, b_t3
h1 = tanh(W_h @ x + U_h1 @ s + b_h1)
t1 = sigmoid(W_t @ x + U_t1 @ s + b_t1)
s1 = h1 * t1 + s * (1 - t1)
h2 = tanh(U_h2 @ s1 + b_h2)
t2 = sigmoid(U_t2 @ s1 + b_t2)
s2 = h2 * t2 + s1 * (1 - t2)
h3 = tanh(U_h3 @ s2 + b_h3)
t3 = sigmoid(U_t3 @ s2 + b_t3)
s' = h3 * t3 + s2 * (1 - t3)
output s'
`,
  },
  {
    id: 'intersection-rnn',
    name: 'Intersection RNN',
    goodFor: 'Gated in depth as well as time, for tall stacks. Input width must equal size.',
    paper: 'Collins, Sohl-Dickstein and Sussillo, 2017',
    link: 'https://arxiv.org/abs/1611.09913',
    equations: `\
state h
learn b_y, b_h, b_gy, b_gh
y_in = relu(W_y @ x + U_y @ h + b_y)
h_in = tanh(W_h @ x + U_h @ h + b_h)
g_y = sigmoid(W_gy @ x + U_gy @ h + b_gy)
g_h = sigmoid(W_gh @ x + U_gh @ h + b_gh)
y = g_y * x + (1 - g_y) * y_in
h' = g_h * h + (1 - g_h) * h_in
output y
`,
  },
];
