"""A model exported from Unroll. Numbers go in and come out in the data's own units."""

import json
from pathlib import Path

import torch
import torch.nn.functional as F
from torch import nn

PROJECT_FILE = Path(__file__).with_name("project.json")

# What each position means in an input row, an output row, and a row of measured outputs.
# <slot columns>
# An export replaces each slot. What stands in them here is an example: a model with one weight and one state.
INPUTS = ["x"]
OUTPUTS = ["y"]
MEASURED = ["y"]

INPUT_NODES = [{"name": "x", "positions": [0]}]
OUTPUT_NODES = [{"name": "y", "positions": [0]}]
# </slot>


class Model(nn.Module):
    def __init__(self, project_file=PROJECT_FILE):
        """Takes its weights and scaling from an Unroll project with the same graph."""
        super().__init__()
        self.project = json.loads(Path(project_file).read_bytes())
        self.names = {}
        self.register_buffer("zero", torch.zeros(1, 1), persistent=False)
        self.eval()
        # <slot parameters>
        self.rnn_W = self.learn("rnn.W", [1, 1], node="rnn")
        # </slot>

    def initial_state(self, batch=1):
        """A row for each example. A delay line lists its values newest first."""
        # <slot states>
        return {"rnn.h": self.zero.expand(batch, 1)}
        # </slot>

    def steady(self):
        """What depends on the weights alone. It is computed once for a whole batch of sequences."""
        # <slot steady>
        return {}
        # </slot>

    def passes(self):
        """Each sweep over the sequence, and whether it runs backwards."""
        # <slot order>
        return [(self.timestep, False)]
        # </slot>

    # <slot passes>
    def timestep(self, now, state, measured):
        now["y"] = F.linear(now["x"], self.rnn_W) + state["rnn.h"]
        return {"rnn.h": now["y"]}
    # </slot>

    def forward(self, x, measured=None, lengths=None):
        """Runs x, of shape [batch, time, input] or [time, input], from the initial state.

        A class goes in as its position, and comes out as a probability for each. `measured` is fed back in place of
        the model's own output for as many steps as it has, except where it is NaN: give a few for a warm-up, or all
        to predict one step ahead. `lengths` keeps padding out of a bidirectional cell.
        """
        x = self.tensor(x)
        if x.dim() == 2:
            return self(x[None], None if measured is None else self.tensor(measured)[None])[0]
        outputs, _ = self.unroll(x, measured, lengths=lengths)
        return self.decode(outputs, x)

    def step(self, x, state=None, measured=None):
        """One timestep of x, [batch, input] or [input]. Returns the output and the state for the next call."""
        if len(self.passes()) > 1:
            raise ValueError("A bidirectional model needs its whole sequence at once. Call the model instead of step.")
        x = self.tensor(x)
        known = None if measured is None else torch.atleast_2d(self.tensor(measured))[:, None]
        outputs, state = self.unroll(torch.atleast_2d(x)[:, None], known, state)
        return self.decode(outputs, x).reshape(*x.shape[:-1], -1), state

    def unroll(self, x, measured=None, state=None, lengths=None):
        """What each output node receives, [batch, time, width] in the model's units, and the last state."""
        batch, steps = x.shape[:2]
        steady = {"_zero": self.zero.expand(batch, 1), **self.steady()}
        timeline = [dict(steady) for _ in range(steps)]
        known = [{} for _ in range(steps)]
        scatter(self.encode(INPUT_NODES, INPUTS, x), timeline)
        if measured is not None:
            scatter(self.encode(OUTPUT_NODES, MEASURED, self.tensor(measured)), known)

        state = {**self.initial_state(batch), **(state or {})}
        for compute, backwards in self.passes():
            for t in reversed(range(steps)) if backwards else range(steps):
                after = compute(timeline[t], state, known[t])
                if backwards and lengths is not None:
                    begun = (self.tensor(lengths) > t)[:, None]
                    after = {name: torch.where(begun, value, state[name]) for name, value in after.items()}
                state.update(after)
        return {node["name"]: torch.stack([now[node["name"]] for now in timeline], 1) for node in OUTPUT_NODES}, state

    def encode(self, nodes, columns, rows):
        """Each node's part of the rows as the graph sees it: (value - mean) / deviation, or one-hot."""
        if rows.dim() != 3 or rows.shape[2] != len(columns):
            raise ValueError(f"Expected [batch, time, {len(columns)}] for {columns}, not {list(rows.shape)}.")
        encoded = {}
        for node in nodes:
            values = rows[..., node["positions"]]
            if "classes" in node:
                hot = values == torch.arange(len(node["classes"]), device=values.device)
                values = torch.where(values.isnan(), values, hot.to(values.dtype))
            else:
                mean, deviation = self.scaling(node, columns, values)
                values = (values - mean) / deviation
            encoded[node["name"]] = values.to(self.zero.dtype)
        return encoded

    def decode(self, outputs, like):
        parts = []
        for node in OUTPUT_NODES:
            values = outputs[node["name"]].to(like.dtype)
            if "classes" in node:
                parts.append(values.softmax(-1))
            else:
                mean, deviation = self.scaling(node, MEASURED, values)
                parts.append(values * deviation + mean)
        return torch.cat(parts, -1)

    def scaling(self, node, columns, like):
        scales = {scale["column"]: (scale["mean"], scale["deviation"]) for scale in self.project.get("scaling", [])}
        return like.new_tensor([scales.get(columns[at], (0, 1)) for at in node["positions"]]).unbind(1)

    def tensor(self, values):
        """Float64 stays so until it is scaled, which keeps a small signal on a large offset exact."""
        values = torch.as_tensor(values, device=self.zero.device)
        return values if values.is_floating_point() else values.to(self.zero.dtype)

    def learn(self, name, shape, node):
        frozen = any(each["id"] == node and each.get("frozen") for each in self.project["nodes"])
        self.names[name] = nn.Parameter(self.fixed(name, shape), requires_grad=not frozen)
        return self.names[name]

    def fixed(self, name, shape):
        weights = self.project.get("weights", {})
        if name not in weights:
            raise ValueError(f"The project has no weight {name!r}. Is it the same graph?")
        values = torch.tensor(weights[name], dtype=torch.float32)
        if list(values.shape) != shape:
            raise ValueError(f"Weight {name!r} must have shape {shape}, not {list(values.shape)}.")
        return values

    def derived(self, name, sources):
        """A weight that Unroll worked out from the fixed weights of project.json. It fits no others."""
        for source in sources:
            exported = torch.tensor(json.loads(PROJECT_FILE.read_bytes())["weights"][source], dtype=torch.float32)
            if not torch.equal(self.fixed(source, list(exported.shape)), exported):
                raise ValueError(f"Fixed weight {source!r} is not the one that was exported. Export this project.")
        return torch.tensor(json.loads(PROJECT_FILE.with_name("derived.json").read_bytes())[name], dtype=torch.float32)

    def to_project(self):
        """The project with the present weights. Saved as JSON, it opens in Unroll."""
        learned = {name: weight.tolist() for name, weight in self.names.items()}
        return {**self.project, "weights": {**self.project.get("weights", {}), **learned}}


def scatter(sequences, timeline):
    for name, sequence in sequences.items():
        for now, value in zip(timeline, sequence.unbind(1)):
            now[name] = value


def feed_back(measured, own):
    return own if measured is None else torch.where(measured.isnan(), own, measured)


def spread(now, value, width):
    """Repeats a number or a weight for every example."""
    return (now["_zero"] + value).expand(-1, width)


def repeat(value, length, copies, pattern):
    """Turns a b into a a b b by "each", and into a b a b by "whole"."""
    rows = value.expand(*value.shape[:-1], length).reshape(-1, length)
    return rows.repeat_interleave(copies, 1) if pattern == "each" else rows.repeat(1, copies)


def fold(value, length, copies, pattern, largest=False):
    """Adds up what `repeat` would have repeated. The largest only steadies a softmax, so it has no gradient."""
    rows = value.expand(*value.shape[:-1], length * copies)
    terms, axis = (rows.reshape(-1, length, copies), 2) if pattern == "each" else (rows.reshape(-1, copies, length), 1)
    return terms.detach().amax(axis) if largest else terms.sum(axis)


def select(condition, a, b):
    return torch.where(condition > 0, a, b)


def heaviside(value):
    return (value > 0).to(value.dtype)


def spike(value):
    """A step, with the slope of a smooth one: 1 / (1 + (pi * value) ** 2)."""
    smooth = torch.atan(torch.pi * value) / torch.pi
    return heaviside(value) + (smooth - smooth.detach())


# On a tie these give the whole gradient to their first argument, as Unroll does.
def minimum(a, b):
    return torch.where(a > b, b, a)


def maximum(a, b):
    return torch.where(a < b, b, a)
