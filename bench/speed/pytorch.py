"""PyTorch on one thread. Takes a case as JSON, and prints the median milliseconds of a training step.

The LSTM is nn.LSTM. The other models have no built-in form, so they are loops, with everything that does not depend on
state moved out. Each is tried plain and through TorchScript, and the quicker counts.
"""
import json
import statistics
import sys
import time

import torch
from torch import nn


class Lstm(nn.Module):
    def __init__(self, inputs, units):
        super().__init__()
        self.cell, self.head = nn.LSTM(inputs, units), nn.Linear(units, 1)

    def forward(self, x):
        return self.head(self.cell(x)[0])


class Unicornn(nn.Module):
    def __init__(self, inputs, units):
        super().__init__()
        self.project, self.head = nn.Linear(inputs, units), nn.Linear(units, 1)
        self.w, self.c = nn.Parameter(torch.rand(units)), nn.Parameter(torch.zeros(units))

    def forward(self, x):
        projected = self.project(x)
        step = 0.1 * torch.sigmoid(self.c)
        h, z = torch.zeros_like(projected[0]), torch.zeros_like(projected[0])
        outputs = []
        for drive in projected.unbind(0):
            z = z - step * (torch.tanh(self.w * h + drive) + h)
            h = h + step * z
            outputs.append(h)
        return self.head(torch.stack(outputs))


class Mgu(nn.Module):
    def __init__(self, inputs, units):
        super().__init__()
        self.W_f, self.W_h = nn.Linear(inputs, units), nn.Linear(inputs, units)
        self.U_f, self.U_h = (nn.Parameter(0.1 * torch.randn(units, units)) for _ in range(2))

    def forward(self, x):
        for_gate, for_candidate = self.W_f(x).unbind(0), self.W_h(x).unbind(0)
        h = torch.zeros_like(for_gate[0])
        outputs = []
        for t in range(len(for_gate)):
            f = torch.sigmoid(torch.addmm(for_gate[t], h, self.U_f))
            h = torch.lerp(h, torch.tanh(torch.addmm(for_candidate[t], f * h, self.U_h)), f)
            outputs.append(h)
        return torch.stack(outputs)


class OutputError(nn.Module):
    def __init__(self, inputs, units):
        super().__init__()
        self.project, self.head = nn.Linear(inputs, units), nn.Linear(units, 1)
        self.feedback = nn.Parameter(0.1 * torch.randn(3, units))

    def forward(self, x):
        past = [torch.zeros(x.shape[1], 1) for _ in range(3)]
        for drive in self.project(x).unbind(0):
            past.append(self.head(torch.tanh(torch.addmm(drive, torch.cat(past[-3:], 1), self.feedback))))
        return torch.stack(past[3:])


def scan(keep, add):
    """h = keep * h + add, along the first axis."""
    h, states = torch.zeros_like(add[0]), []
    for a, b in zip(keep.unbind(0), add.unbind(0)):
        h = torch.addcmul(b, a, h)
        states.append(h)
    return torch.stack(states)


class MinGru(nn.Module):
    def __init__(self, inputs, units):
        super().__init__()
        self.gate, self.candidate, self.head = nn.Linear(inputs, units), nn.Linear(inputs, units), nn.Linear(units, 1)

    def forward(self, x):
        z, p = torch.sigmoid(self.gate(x)), self.candidate(x)
        return self.head(scan(1 - z, z * torch.maximum(p + 0.5, torch.sigmoid(p))))


class Lru(nn.Module):
    def __init__(self, inputs, units):
        super().__init__()
        self.nu, self.theta, self.gamma = (nn.Parameter(torch.rand(units) - shift) for shift in (4, 1, 2))
        self.B_re, self.B_im, self.D = (nn.Linear(inputs, units, bias=False) for _ in range(3))
        self.C_re, self.C_im = (nn.Linear(units, units, bias=False) for _ in range(2))
        self.head = nn.Linear(units, 1)

    def forward(self, x):
        a = torch.exp(torch.complex(-torch.exp(self.nu), torch.exp(self.theta)))
        drive = torch.exp(self.gamma) * torch.complex(self.B_re(x), self.B_im(x))
        h, states = torch.zeros_like(drive[0]), []
        for b in drive.unbind(0):
            h = torch.addcmul(b, a, h)
            states.append(h)
        stacked = torch.stack(states)
        return self.head(self.C_re(torch.real(stacked)) - self.C_im(torch.imag(stacked)) + self.D(x))


class Mamba(nn.Module):
    def __init__(self, inputs, units, modes=16):
        super().__init__()
        self.W_u, self.W_z, self.head = nn.Linear(inputs, units), nn.Linear(inputs, units), nn.Linear(units, 1)
        self.W_b, self.W_c, self.W_r = (nn.Linear(units, rows, bias=False) for rows in (modes, modes, 1))
        self.W_dt, self.d = nn.Linear(1, units), nn.Parameter(torch.ones(units))
        self.R_log = nn.Parameter(torch.log(torch.linspace(1, modes, modes)).repeat(units, 1))
        nn.init.constant_(self.W_dt.bias, -4)

    def forward(self, x):
        u = nn.functional.silu(self.W_u(x))
        dt = nn.functional.softplus(self.W_dt(self.W_r(u)))
        keep = torch.exp(dt.unsqueeze(3) * -torch.exp(self.R_log))
        S = scan(keep, (dt * u).unsqueeze(3) * self.W_b(u).unsqueeze(2))
        return self.head(((S * self.W_c(u).unsqueeze(2)).sum(3) + self.d * u) * nn.functional.silu(self.W_z(x)))


class MatrixLstm(nn.Module):
    def __init__(self, inputs, units, keys=8):
        super().__init__()
        self.q, self.k, self.v, self.o = (nn.Linear(inputs, rows) for rows in (keys, keys, units, units))
        self.i, self.f, self.head = nn.Linear(inputs, 1), nn.Linear(inputs, 1), nn.Linear(units, 1)
        self.scale = keys**-0.5
        nn.init.constant_(self.f.bias, 3)

    def forward(self, x):
        q, k, log_i, log_f = self.q(x), self.scale * self.k(x), self.i(x), nn.functional.logsigmoid(self.f(x))
        scales = [torch.zeros_like(log_i[0])]
        for forget, write in zip(log_f.unbind(0), log_i.unbind(0)):
            scales.append(torch.maximum(forget + scales[-1], write))
        m = torch.stack(scales)
        keep, written = torch.exp(log_f + m[:-1] - m[1:]), torch.exp(log_i - m[1:]) * k
        C = scan(keep.unsqueeze(3), self.v(x).unsqueeze(3) * written.unsqueeze(2))
        weight = torch.maximum((scan(keep, written) * q).sum(2, keepdim=True).abs(), torch.exp(-m[1:])) + 1e-6
        return self.head(torch.sigmoid(self.o(x)) * (C * q.unsqueeze(2)).sum(3) / weight)


MODELS = {
    "lstm": Lstm,
    "unicornn": Unicornn,
    "stacked-mgu": lambda inputs, units: nn.Sequential(Mgu(inputs, units), Mgu(units, units), nn.Linear(units, 1)),
    "output-error": OutputError,
    "min-gru": MinGru,
    "lru": Lru,
    "mamba": Mamba,
    "matrix-lstm": MatrixLstm,
}


def time_step(model, case):
    x, y = (torch.randn(case["steps"], case["batch"], width) for width in (case["inputs"], 1))
    optimiser = torch.optim.Adam(model.parameters(), lr=case["rate"])

    def sample():
        times, end = [], time.perf_counter() + 1.2
        while len(times) < 5 or time.perf_counter() < end:
            start = time.perf_counter()
            optimiser.zero_grad(set_to_none=True)
            nn.functional.mse_loss(model(x), y).backward()
            optimiser.step()
            times.append(1000 * (time.perf_counter() - start))
        return times

    sample()
    return statistics.median(sample())


torch.set_num_threads(1)
torch.set_flush_denormal(True)
case = json.loads(sys.argv[1])
model = MODELS[case["model"]](case["inputs"], case["units"])
print(min(time_step(model, case), time_step(torch.jit.script(model), case)))
