import type { CatalogueEntry } from './entry.ts';

export const STATE_SPACE_CELLS: CatalogueEntry[] = [
  {
    id: 'linear-ssm',
    name: 'Linear state space',
    goodFor: 'The A, B, C, D model of control theory. Try it first on a nearly linear plant.',
    keywords: ['SSM', 'LTI', 'control', 'filter'],
    paper: 'Kalman, 1960',
    link: 'https://doi.org/10.1115/1.3662552',
    equations: `\
state s
learn A[units, units] = with_radius(normal(0, 1), 0.9)
s' = A @ s + B @ x
y = C @ s + D @ x
output y
`,
  },
  {
    id: 'lru',
    name: 'LRU',
    goodFor: 'A long linear memory made of fading rotations, which no weight can make unstable.',
    keywords: ['linear recurrent unit', 'SSM', 'complex', 'diagonal'],
    paper: 'Orvieto et al., 2023',
    link: 'https://arxiv.org/abs/2303.06349',
    equations: `\
state h_re, h_im
learn nu = log(-0.5 * log(uniform(0.81, 0.998)))  # radii from 0.9 to 0.999
learn theta = log(uniform(0.001, 2 * pi))
learn gamma = 0.5 * log(1 - exp(-2 * exp(nu)))  # slow modes take in less
learn B_re[units, inputs], B_im[units, inputs] = normal(0, sqrt(0.5 / inputs))
learn C_re[units, units], C_im[units, units] = normal(0, sqrt(1 / units))
a_re = exp(-exp(nu)) * cos(exp(theta))
a_im = exp(-exp(nu)) * sin(exp(theta))
h_re' = a_re * h_re - a_im * h_im + exp(gamma) * (B_re @ x)
h_im' = a_im * h_re + a_re * h_im + exp(gamma) * (B_im @ x)
y = C_re @ h_re' - C_im @ h_im' + D @ x
output y
`,
  },
  {
    id: 's4d',
    name: 'S4D',
    goodFor: 'A long filter for each unit, learned as a sum of fading waves.',
    keywords: ['S4', 'SSM', 'long convolution', 'diagonal'],
    paper: 'Gu, Gupta, Goel and Ré, 2022',
    link: 'https://arxiv.org/abs/2206.11893',
    equations: `\
option modes = 8  # complex modes in each unit
state S_re[units, modes], S_im[units, modes]
learn log_dt = uniform(log(0.001), log(0.1))
learn R_log[units, modes] = log(0.5)
learn F[units, modes] = pi * linspace(0, modes - 1)  # frequencies
learn C_re[units, modes], C_im[units, modes] = normal(0, sqrt(0.5))
learn d = normal(0, 1)
R = exp(R_log)  # rates of decay
A_re = exp(-exp(log_dt) * R) * cos(exp(log_dt) * F)
A_im = exp(-exp(log_dt) * R) * sin(exp(log_dt) * F)
G = (W @ x) / (R * R + F * F)
S_re' = A_re * S_re - A_im * S_im + G * ((1 - A_re) * R + A_im * F)
S_im' = A_im * S_re + A_re * S_im + G * ((1 - A_re) * F - A_im * R)
y = 2 * sum(C_re * S_re' - C_im * S_im') + d * (W @ x)
output y
`,
  },
  {
    id: 'mamba',
    name: 'Mamba (S6)',
    goodFor: 'Each input decides how far time moves on, and so whether it is stored or passed over.',
    keywords: ['selective', 'SSM'],
    paper: 'Gu and Dao, 2023',
    link: 'https://arxiv.org/abs/2312.00752',
    equations: `\
option modes = 16  # numbers kept by each unit
option rank = 1    # numbers that choose the time steps
state S[units, modes]
learn R_log[units, modes] = log(linspace(1, modes))  # rates of decay
learn W_b[modes, units], W_c[modes, units], W_r[rank, units] = uniform(-1, 1) / sqrt(units)
learn W_dt[units, rank] = uniform(-1, 1) / sqrt(rank)
learn b_dt = log(exp(exp(uniform(log(0.001), log(0.1)))) - 1)  # steps from 0.001 to 0.1
learn b_u = uniform(-0.5, 0.5)
learn d, b_z = 1
u = silu(W_u @ x + b_u)
dt = softplus(W_dt @ (W_r @ u) + b_dt)
S' = exp(-dt * exp(R_log)) * S + outer(dt * u, W_b @ u)
y = (S' @ (W_c @ u) + d * u) * silu(W_z @ x + b_z)
output y
`,
  },
  {
    id: 'rg-lru',
    name: 'RG-LRU',
    goodFor: 'A fading memory with a gate that can pause the fading until something matters.',
    keywords: ['Griffin', 'Hawk', 'RecurrentGemma', 'SSM', 'selective'],
    paper: 'De et al., 2024',
    link: 'https://arxiv.org/abs/2402.19427',
    equations: `\
state h
learn b_r, b_i
learn lambda = log(exp(-log(uniform(0.9, 0.999)) / 8) - 1)  # a is 0.9 to 0.999 when r is 1
learn W_r[units, units], W_i[units, units] = normal(0, sqrt(1 / units))
u = W_u @ x
r = sigmoid(W_r @ u + b_r)
i = sigmoid(W_i @ u + b_i)
a = exp(-8 * r * softplus(lambda))
h' = a * h + sqrt(max(1 - a * a, 1e-6)) * i * u
output h'
`,
  },
  {
    id: 'linoss',
    name: 'LinOSS-IM',
    goodFor: 'Springs pushed by the input, stable however stiff they get. Suits long, smooth records.',
    keywords: ['oscillator', 'SSM'],
    paper: 'Rusch and Rus, 2025',
    link: 'https://arxiv.org/abs/2410.03943',
    equations: `\
state p, v  # position, velocity
learn a, tau = uniform(0, 1)
learn B[units, inputs] = uniform(-1, 1) / sqrt(inputs)
learn C[units, units] = uniform(-1, 1) / sqrt(units)
k = relu(a)  # stiffness
dt = sigmoid(tau)
v' = (v + dt * (B @ x - k * p)) / (1 + dt * dt * k)
p' = p + dt * v'
y = C @ p' + D @ x
output y
`,
  },
  {
    id: 'lmu',
    name: 'LMU',
    goodFor: 'Stores the recent past of one signal as a polynomial, which makes delays easy to learn.',
    keywords: ['Legendre memory unit', 'HiPPO', 'SSM', 'delay'],
    paper: 'Voelker, Kajić and Eliasmith, 2019',
    equations: `\
option order = 8   # Legendre coefficients
option theta = 16  # steps in the window
state h, m[order]
fixed A[order, order] = legendre_a(theta)
fixed B[order] = legendre_b(theta)
learn e_x[inputs] = uniform(-1, 1) * sqrt(3 / inputs)
learn e_h = uniform(-1, 1) * sqrt(3 / units)
learn e_m[order] = 0
u = dot(e_x, x) + dot(e_h, h) + dot(e_m, m)  # the one number that is remembered
m' = A @ m + B * u
h' = tanh(W @ x + U @ h + V @ m')
output h'
`,
  },
];
