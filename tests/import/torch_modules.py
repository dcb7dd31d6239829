"""Saves real PyTorch modules in the current folder, and prints each file's name with an input and PyTorch's output."""

import argparse
import json
import os
import struct

import numpy
import torch
from torch import nn


class Net(nn.Module):
    """Runs its modules in the order of `steps`, which may also name functions of torch."""

    def __init__(self, steps, **modules):
        super().__init__()
        self.steps = steps.split()
        for name, module in modules.items():
            self.add_module(name, module)

    def forward(self, x):
        for step in self.steps:
            x = run(getattr(self, step, None) or getattr(torch, step), x)
        return x


class Payload:
    def __reduce__(self):
        return os.mkdir, ("was-run",)


def run(module, x):
    if not isinstance(module, nn.RNNCellBase):
        return module(x)[0] if isinstance(module, nn.RNNBase) else module(x)
    state, rows = None, []
    for row in x:
        state = module(row, state)
        rows.append(state[0] if isinstance(state, tuple) else state)
    return torch.stack(rows)


def save_safetensors(weights, path):
    names = {torch.float16: "F16", torch.bfloat16: "BF16", torch.float32: "F32", torch.float64: "F64"}
    header, data = {"__metadata__": {"format": "pt"}}, b""
    for key, value in sorted(weights.items()):
        raw = value.flatten().view(torch.uint8).numpy().tobytes()
        offsets = [len(data), len(data) + len(raw)]
        header[key] = {"dtype": names[value.dtype], "shape": list(value.shape), "data_offsets": offsets}
        data += raw
    text = json.dumps(header).encode()
    with open(path, "wb") as file:
        file.write(struct.pack("<Q", len(text)) + text + data)


def save_json(weights, path):
    with open(path, "w") as file:
        json.dump({key: value.tolist() for key, value in weights.items()}, file)


def save_checkpoint(weights, path):
    optimizer = {"state": {0: {"exp_avg": torch.ones(2)}}, "param_groups": [{"lr": 0.1, "weight_decay": 0}]}
    extras = {"epoch": 3, "loss": numpy.float64(0.5), "args": argparse.Namespace(size=4), "hook": Payload()}
    torch.save({**extras, "optimizer": optimizer, "model_state_dict": weights}, path, pickle_protocol=4)


def save_views(weights, path):
    """Each tensor is a transposed view, at an offset, into a larger storage."""
    padded = {key: torch.cat([value.t()[:1], value.t()]).contiguous() for key, value in weights.items()}
    torch.save({key: nn.Parameter(value[1:].t()) for key, value in padded.items()}, path)


SAVERS = {
    "pt": torch.save,
    "old.pth": lambda weights, path: torch.save(weights, path, _use_new_zipfile_serialization=False),
    "views.pt": save_views,
    "ckpt": save_checkpoint,
    "safetensors": save_safetensors,
    "json": save_json,
}

torch.manual_seed(1)
L = nn.Linear
modules = {
    "lstm": nn.LSTM(3, 5, 2),
    "gru": nn.GRU(3, 5, 2),
    "unbiased": nn.GRU(3, 4, 3, bias=False, bidirectional=True),
    "tanh": nn.RNN(3, 4),
    "relu": nn.RNN(3, 4, 2, nonlinearity="relu"),
    "read-out": Net("lstm fc", lstm=nn.LSTM(3, 4, 2, bidirectional=True), fc=L(8, 2)),
    "tagger": Net("words lstm tags", words=nn.Embedding(7, 3), lstm=nn.LSTM(3, 4), tags=L(4, 7)),
    "tagger-square": Net("embed gru fc", embed=nn.Embedding(7, 7), gru=nn.GRU(7, 7), fc=L(7, 7, bias=False)),
    "cells": Net("lstm1 lstm2 linear", lstm1=nn.LSTMCell(3, 4), lstm2=nn.LSTMCell(4, 4), linear=L(4, 3)),
    "deep": Net("lstm gru fc1 relu fc2", lstm=nn.LSTM(3, 5), gru=nn.GRU(5, 4), fc1=L(4, 4), fc2=L(4, 3)),
    "defined-backwards": Net("rnn fc", fc=L(4, 3), rnn=nn.GRU(3, 4)),
    "projected": Net("input rnn out", input=L(3, 5), rnn=nn.GRU(5, 4), out=L(4, 3)),
    "sequential": Net("rnn head", rnn=nn.GRU(3, 4), head=nn.Sequential(L(4, 4), nn.ReLU(), L(4, 4), L(4, 1))),
}
cases = []


def add_case(name, module, dtype=torch.float32):
    x = torch.randint(7, (9,)) if name.startswith("tagger") else torch.randn(9, 3)
    for ending, save in SAVERS.items():
        save(module.to(dtype).state_dict(), f"{name}.{ending}")
        y = run(module.float(), x)
        cases.append({"file": f"{name}.{ending}", "x": x.reshape(9, -1).tolist(), "y": y.tolist()})


for name, module in modules.items():
    add_case(name, module)
for dtype in [torch.float64, torch.float16, torch.bfloat16]:
    add_case(str(dtype), modules["deep"], dtype)

whole = nn.GRU(3, 4)
torch.save(whole, "whole.pt")
SAVERS["old.pth"](whole, "whole.old.pth")
torch.jit.script(L(2, 2)).save("whole.script.pt")
torch.save(Payload(), "payload.pt")
torch.save({"weight_ih": torch.ones(1, 1).expand(4000, 10**9), "weight_hh": torch.ones(1, 1)}, "expanded.pt")
print(json.dumps(cases))
