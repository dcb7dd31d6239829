import type { CatalogueEntry } from './entry.ts';

export const LSTM_CELLS: CatalogueEntry[] = [
  {
    id: 'lstm',
    name: 'LSTM',
    goodFor: 'The dependable choice: a gated memory that holds on for many steps.',
    paper: 'Hochreiter and Schmidhuber, 1997',
    link: 'https://doi.org/10.1162/neco.1997.9.8.1735',
    equations: `\
state h, c
learn b_i, b_f, b_g, b_o
i = sigmoid(W_i @ x + U_i @ h + b_i)
f = sigmoid(W_f @ x + U_f @ h + b_f)
g = tanh(W_g @ x + U_g @ h + b_g)
o = sigmoid(W_o @ x + U_o @ h + b_o)
c' = f * c + i * g
h' = o * tanh(c')
output h'
`,
  },
  {
    id: 'original-lstm',
    name: 'Original LSTM',
    goodFor: 'Never forgets: good for counting, and for seeing why the forget gate came.',
    paper: 'Hochreiter and Schmidhuber, 1997',
    link: 'https://doi.org/10.1162/neco.1997.9.8.1735',
    equations: `\
state h, c
learn b_i, b_g, b_o
i = sigmoid(W_i @ x + U_i @ h + b_i)
g = tanh(W_g @ x + U_g @ h + b_g)
o = sigmoid(W_o @ x + U_o @ h + b_o)
c' = c + i * g
h' = o * tanh(c')
output h'
`,
  },
  {
    id: 'peephole-lstm',
    name: 'Peephole LSTM',
    goodFor: 'Gates that see the memory, for precise timing.',
    paper: 'Gers, Schraudolph and Schmidhuber, 2002, JMLR 3:115-143',
    link: 'https://doi.org/10.1162/153244303768966139',
    equations: `\
state h, c
learn p_i, p_f, p_o, b_i, b_f, b_g, b_o
i = sigmoid(W_i @ x + U_i @ h + p_i * c + b_i)
f = sigmoid(W_f @ x + U_f @ h + p_f * c + b_f)
g = tanh(W_g @ x + U_g @ h + b_g)
c' = f * c + i * g
o = sigmoid(W_o @ x + U_o @ h + p_o * c' + b_o)
h' = o * tanh(c')
output h'
`,
  },
  {
    id: 'wmclstm',
    name: 'Working-memory LSTM',
    goodFor: 'Gates read the whole memory through a bounded connection.',
    paper: 'Landi, Baraldi, Cornia and Cucchiara, 2021',
    link: 'https://arxiv.org/abs/2109.00020',
    equations: `\
state h, c
learn b_i, b_f, b_g, b_o
i = sigmoid(W_i @ x + U_i @ h + tanh(V_i @ c) + b_i)
f = sigmoid(W_f @ x + U_f @ h + tanh(V_f @ c) + b_f)
g = tanh(W_g @ x + U_g @ h + b_g)
c' = f * c + i * g
o = sigmoid(W_o @ x + U_o @ h + tanh(V_o @ c') + b_o)
h' = o * tanh(c')
output h'
`,
  },
  {
    id: 'mlstm',
    name: 'Multiplicative LSTM',
    goodFor: 'Each input picks its own transition; strong on text.',
    paper: 'Krause, Lu, Murray and Renals, 2017',
    link: 'https://arxiv.org/abs/1609.07959',
    equations: `\
state h, c
learn b_i, b_f, b_g, b_o
m = (W_m @ x) * (U_m @ h)
i = sigmoid(W_i @ x + U_i @ m + b_i)
f = sigmoid(W_f @ x + U_f @ m + b_f)
g = tanh(W_g @ x + U_g @ m + b_g)
o = sigmoid(W_o @ x + U_o @ m + b_o)
c' = f * c + i * g
h' = o * tanh(c')
output h'
`,
  },
  {
    id: 'mclstm',
    name: 'Memory-controller LSTM',
    goodFor: 'Keeps what steers the gates apart from what it emits.',
    paper: 'Ben-Ari and Shwartz-Ziv, 2017, NIPS Time Series Workshop',
    equations: `\
state v, c  # control vector, memory
learn b_f, b_i, b_o, b_m, b_n
f = sigmoid(W_f @ x + U_f @ v + b_f)
i = sigmoid(W_i @ x + U_i @ v + b_i)
o = sigmoid(W_o @ x + U_o @ v + b_o)
m = sigmoid(W_m @ x + U_m @ v + b_m)
n = tanh(W_n @ x + U_n @ v + b_n)
c' = f * c + i * n
v' = m * tanh(c')
h = o * tanh(c')
output h
`,
  },
  {
    id: 'janet',
    name: 'JANET',
    goodFor: 'Only a forget gate: half the weights of an LSTM.',
    paper: 'van der Westhuizen and Lasenby, 2018',
    link: 'https://arxiv.org/abs/1804.04849',
    equations: `\
state h, c
option beta = 1.0
learn b_f, b_c
s = W_f @ x + U_f @ h + b_f
n = tanh(W_c @ x + U_c @ h + b_c)
c' = sigmoid(s) * c + (1 - sigmoid(s - beta)) * n
h' = c'
output h'
`,
  },
  {
    id: 'nas',
    name: 'NAS cell',
    goodFor: 'An intricate cell found by automatic search on language modelling.',
    paper: 'Zoph and Le, 2017',
    link: 'https://arxiv.org/abs/1611.01578',
    equations: `\
state h, c
learn b_1, b_2, b_3, b_5, b_6, b_7, b_8
o1 = sigmoid(W_1 @ x + U_1 @ h + b_1)
o2 = relu(W_2 @ x + U_2 @ h + b_2)
o3 = sigmoid(W_3 @ x + U_3 @ h + b_3)
o4 = relu((W_4 @ x) * (U_4 @ h))
o5 = tanh(W_5 @ x + U_5 @ h + b_5)
o6 = sigmoid(W_6 @ x + U_6 @ h + b_6)
o7 = tanh(W_7 @ x + U_7 @ h + b_7)
o8 = sigmoid(W_8 @ x + U_8 @ h + b_8)
l1 = tanh(o1 * o2)
l2 = tanh(o3 + o4)
l3 = tanh(o5 * o6)
l4 = sigmoid(o7 + o8)
c' = tanh(l1 + c) * l2
h' = tanh(c' * tanh(l3 + l4))
output h'
`,
  },
];
