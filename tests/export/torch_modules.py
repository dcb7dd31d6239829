"""Prints real PyTorch modules as state_dicts, each with an input and what PyTorch makes of it."""

import json

import torch
from torch import nn


class Net(nn.Module):
    def __init__(self):
        super().__init__()
        self.lstm = nn.LSTM(3, 4, 2, bidirectional=True)
        self.fc = nn.Linear(8, 2)

    def forward(self, x):
        return [self.fc(self.lstm(x)[0])]


torch.manual_seed(1)
modules = {
    "lstm": nn.LSTM(3, 5, 2),
    "gru": nn.GRU(3, 5, 2),
    "bidirectional gru without biases": nn.GRU(3, 4, 3, bias=False, bidirectional=True),
    "tanh": nn.RNN(3, 4),
    "relu": nn.RNN(3, 4, 2, nonlinearity="relu"),
    "prefix and read-out": Net(),
}
x = torch.randn(9, 3)
cases = {
    name: {"weights": {key: value.tolist() for key, value in module.state_dict().items()}, "y": module(x)[0].tolist()}
    for name, module in modules.items()
}
print(json.dumps({"x": x.tolist(), "cases": cases}))
