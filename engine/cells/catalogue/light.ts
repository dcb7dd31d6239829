import type { CatalogueEntry } from './entry.ts';

export const LIGHT_CELLS: CatalogueEntry[] = [
  {
    id: 'mgu',
    name: 'MGU',
    goodFor: "One gate does the work of a GRU's two: small and quick to train.",
    paper: 'Zhou, Wu, Zhang and Zhou, 2016',
    link: 'https://arxiv.org/abs/1603.09420',
    equations: `\
state h
learn b_f, b_h
f = sigmoid(W_f @ x + U_f @ h + b_f)
n = tanh(W_h @ x + U_h @ (f * h) + b_h)
h' = (1 - f) * h + f * n
output h'
`,
  },
  {
    id: 'ugrnn',
    name: 'UGRNN',
    goodFor: 'One update gate: the smallest step up from a plain RNN.',
    paper: 'Collins, Sohl-Dickstein and Sussillo, 2017',
    link: 'https://arxiv.org/abs/1611.09913',
    equations: `\
state h
learn b_c, b_g
c = tanh(W_c @ x + U_c @ h + b_c)
g = sigmoid(W_g @ x + U_g @ h + b_g)
h' = g * h + (1 - g) * c
output h'
`,
  },
  {
    id: 'ligru',
    name: 'Light GRU',
    goodFor: 'No reset gate and a ReLU candidate, designed for speech.',
    paper: 'Ravanelli, Brakel, Omologo and Bengio, 2018',
    link: 'https://arxiv.org/abs/1803.10225',
    equations: `\
state h
learn b_z, b_h
z = sigmoid(W_z @ x + U_z @ h + b_z)
n = relu(W_h @ x + U_h @ h + b_h)
h' = z * h + (1 - z) * n
output h'
`,
  },
  {
    id: 'lightru',
    name: 'Light recurrent unit',
    goodFor: 'Blends the input into the state through a single gate.',
    paper: 'Ye, Zhang, Liu, Li, Chang and Zheng, 2024',
    link: 'https://doi.org/10.3390/electronics13163204',
    equations: `\
state h
learn b_f
n = tanh(W_h @ x)
f = sigmoid(W_f @ x + U_f @ h + b_f)
h' = (1 - f) * h + f * n
output h'
`,
  },
  {
    id: 'minimal-rnn',
    name: 'MinimalRNN',
    goodFor: 'Encodes the input, then only decides how much of it to keep.',
    paper: 'Chen, 2017',
    link: 'https://arxiv.org/abs/1711.06788',
    equations: `\
state h
learn b_z, b_u
z = tanh(W @ x + b_z)
u = sigmoid(U_h @ h + U_z @ z + b_u)
h' = u * h + (1 - u) * z
output h'
`,
  },
  {
    id: 'miru1',
    name: 'MiRU 1',
    goodFor: 'A reset gate with a fixed leak, for small devices.',
    paper: 'Zyarah and Kudithipudi, 2026',
    link: 'https://arxiv.org/abs/2503.06175',
    equations: `\
state h
option lambda = 0.5  # share of the old state that is kept
learn b_r, b_h
r = sigmoid(W_r @ x + U_r @ h + b_r)
n = tanh(W_h @ x + U_h @ (r * h) + b_h)
h' = lambda * h + (1 - lambda) * n
output h'
`,
  },
  {
    id: 'fastgrnn',
    name: 'FastGRNN',
    goodFor: 'Gate and candidate share their matrices: gated, at the cost of a plain RNN.',
    paper: 'Kusupati, Singh, Bhatia, Kumar, Jain and Varma, 2018',
    link: 'https://arxiv.org/abs/1901.02358',
    equations: `\
state h
option gate = sigmoid
learn b_z, b_h
learn scalar zeta = 1.0
learn scalar nu = -4.0
p = W @ x + U @ h  # shared by the gate and the candidate
z = gate(p + b_z)
n = tanh(p + b_h)
h' = (sigmoid(zeta) * (1 - z) + sigmoid(nu)) * n + z * h
output h'
`,
  },
  {
    id: 'star',
    name: 'STAR',
    goodFor: 'Keeps gradients healthy when many layers are stacked.',
    paper: "Turkoglu, D'Aronco, Wegner and Schindler, 2021",
    link: 'https://arxiv.org/abs/1911.11033',
    equations: `\
state h
learn b_z, b_k
z = tanh(W_z @ x + b_z)
k = sigmoid(W_k @ x + U_k @ h + b_k)
h' = tanh((1 - k) * h + k * z)
output h'
`,
  },
  {
    id: 'sgrn',
    name: 'SGRN',
    goodFor: 'One gate trades the input against the state, with two matrices in all.',
    paper: 'Zu and Wei, 2020',
    link: 'https://doi.org/10.1049/gtd2.12056',
    equations: `\
state h
learn b
p = W @ x
f = sigmoid(p + U @ h + b)
i = 1 - f
h' = tanh(i * p + f * h)
output h'
`,
  },
  {
    id: 'atr',
    name: 'ATR',
    goodFor: 'Two gates from one sum and one difference, with two matrices in all.',
    paper: 'Zhang, Xiong, Su, Lin and Zhang, 2018',
    link: 'https://arxiv.org/abs/1810.12546',
    equations: `\
state h
learn b
p = W @ x + b
q = U @ h
i = sigmoid(p + q)
f = sigmoid(p - q)
h' = i * p + f * h
output h'
`,
  },
];
