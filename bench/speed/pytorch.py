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


MODELS = {
    "lstm": Lstm,
    "unicornn": Unicornn,
    "stacked-mgu": lambda inputs, units: nn.Sequential(Mgu(inputs, units), Mgu(units, units), nn.Linear(units, 1)),
    "output-error": OutputError,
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
