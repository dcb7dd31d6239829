import type { CatalogueEntry } from './entry.ts';

export const KEY_VALUE_CELLS: CatalogueEntry[] = [
  {
    id: 'linear-attention',
    name: 'Linear attention',
    goodFor: 'Looks up the whole past in one matrix. Nothing fades, and order is lost.',
    keywords: ['transformer', 'fast weights', 'associative recall', 'matrix memory'],
    paper: 'Katharopoulos, Vyas, Pappas and Fleuret, 2020',
    link: 'https://arxiv.org/abs/2006.16236',
    equations: `\
option keys = 8  # length of a key
state S[units, keys], z[keys]  # values filed by key, sum of keys
learn W_q[keys, inputs], W_k[keys, inputs], b_q[keys], b_k[keys], b_v
q = elu(W_q @ x + b_q) + 1
k = elu(W_k @ x + b_k) + 1
S' = S + outer(W_v @ x + b_v, k)
z' = z + k
y = (S' @ q) / (dot(z', q) + 1e-6)
output y
`,
  },
  {
    id: 'gated-deltanet',
    name: 'Gated DeltaNet',
    goodFor: 'Overwrites what is stored under a key, and lets old entries fade.',
    keywords: ['delta rule', 'linear attention', 'fast weights', 'associative recall', 'matrix memory'],
    paper: 'Yang, Kautz and Hatamizadeh, 2025',
    link: 'https://arxiv.org/abs/2412.06464',
    equations: `\
option keys = 8  # length of a key
state S[units, keys]
learn W_q[keys, inputs], W_k[keys, inputs], w_dt[inputs], w_beta[inputs], b_v
learn b_q[keys], b_k[keys] = uniform(-1, 1)
learn log_rate[] = log(uniform(0.01, 16))
learn b_dt[] = log(exp(exp(uniform(log(0.001), log(0.1)))) - 1)  # a step from 0.001 to 0.1
q = normalize(silu(W_q @ x + b_q))
k = normalize(silu(W_k @ x + b_k))
v = silu(W_v @ x + b_v)
alpha = exp(-exp(log_rate) * softplus(dot(w_dt, x) + b_dt))  # share that is kept
beta = sigmoid(dot(w_beta, x))  # strength of the correction
S' = alpha * S + outer(beta * (v - alpha * (S @ k)), k)
y = (S' @ q) / sqrt(keys)
output y
`,
  },
  {
    id: 'matrix-lstm',
    name: 'mLSTM (xLSTM)',
    goodFor: 'A gated table of keys and values, for looking up one earlier input.',
    keywords: ['attention', 'associative recall', 'matrix memory'],
    paper: 'Beck et al., 2024',
    link: 'https://arxiv.org/abs/2405.04517',
    equations: `\
option keys = 8  # length of a key
state C[units, keys], n[keys], m[]  # memory, sum of keys, log of their scale
learn W_q[keys, inputs], W_k[keys, inputs], b_q[keys], b_k[keys], b_v, b_o
learn w_i[inputs], w_f[inputs] = 0
learn b_i[] = normal(0, 0.1)
learn b_f[] = 3
q = W_q @ x + b_q
k = (W_k @ x + b_k) / sqrt(keys)
log_i = dot(w_i, x) + b_i
log_f = -softplus(-(dot(w_f, x) + b_f))
m' = max(log_f + m, log_i)
C' = exp(log_f + m - m') * C + exp(log_i - m') * outer(W_v @ x + b_v, k)
n' = exp(log_f + m - m') * n + exp(log_i - m') * k
y = sigmoid(W_o @ x + b_o) * (C' @ q) / (max(abs(dot(n', q)), exp(-m')) + 1e-6)
output y
`,
  },
  {
    id: 'rwkv4',
    name: 'RWKV-4',
    goodFor: 'Averages the past at many rates of fading, and each input says how much it counts.',
    keywords: ['linear attention', 'transformer'],
    paper: 'Peng et al., 2023',
    link: 'https://arxiv.org/abs/2305.13048',
    equations: `\
state s, n, m, x_prev[inputs]  # weighted values, total weight, log of their scale, last input
learn decay = linspace(-5, 3)
learn bonus = log(0.3) + sin(2 * pi / 3 * linspace(0, units - 1)) / sqrt(3)  # + 0, 0.5, -0.5 in turn
learn mu_k[inputs], mu_v[inputs], mu_r[inputs] = linspace(1, 0)
learn W_k[units, inputs], W_r[units, inputs] = 0
k = W_k @ (mu_k * x + (1 - mu_k) * x_prev)
v = W_v @ (mu_v * x + (1 - mu_v) * x_prev)
r = sigmoid(W_r @ (mu_r * x + (1 - mu_r) * x_prev))
top = max(m, bonus + k)
y = r * (exp(m - top) * s + exp(bonus + k - top) * v) / (exp(m - top) * n + exp(bonus + k - top))
m' = max(m - exp(decay), k)
s' = exp(m - exp(decay) - m') * s + exp(k - m') * v
n' = exp(m - exp(decay) - m') * n + exp(k - m')
x_prev' = x
output y
`,
  },
];
