"""The two ways to lower the loss. Each is a generator that takes a step and yields that step's loss."""

import math

import torch
from torch import nn

from csv_reader import Mistake
from lbfgs import Point, descend
from processes import PROCESSES, own_share, pooled, summed

OPTIMISERS = {"adam": "Adam", "adamw": "AdamW", "rmsprop": "RMSprop", "sgd": "SGD"}


class Diverged(Mistake):
    """Among restarts, this only ends one run."""


def descent(loss, learning, settings, windows):
    """The main phase: one batch of windows, one gradient, one update."""
    rate, steps = settings["learningRate"], settings["steps"]
    kind = getattr(torch.optim, OPTIMISERS[settings["optimizer"]])
    optimiser = kind(learning, lr=rate, weight_decay=settings["weightDecay"])
    batch, carried = windows.draw(settings["batchSize"]), None
    for step in range(steps):
        share = (1 + math.cos(math.pi * step / steps)) / 2 if settings["decay"] == "cosine" else 1
        optimiser.param_groups[0]["lr"] = rate * share
        total, count, state = loss.train()(own_share(batch), settings["teacherForcing"], carried)
        mean, terms = pooled(total, count, total.device)
        optimiser.zero_grad()
        # Gradients are averaged over the processes, so this gives that of the whole batch's mean.
        (total * PROCESSES / max(terms, 1)).backward()
        size = nn.utils.clip_grad_norm_(learning, settings["clip"] or math.inf)
        if not math.isfinite(size + (mean if terms else 0)):
            raise Diverged(f"The loss stopped being finite at step {step + 1}. Lower the learning rate.")
        optimiser.step()
        if settings["carryState"]:
            batch, carried = [windows.after(window) for window in batch], state
        else:
            batch = windows.draw(settings["batchSize"])
        yield mean


def refinement(loss, learning, settings, windows):
    """The closing phase: L-BFGS on fixed windows and without dropout, so that the loss is a smooth function."""
    wanted = min(settings["refineWindows"], windows.starts)
    size = min(settings["batchSize"], wanted)
    fixed = windows.spread(math.ceil(wanted / size) * size)
    batches = [fixed[at : at + size] for at in range(0, len(fixed), size)]
    # AdamW's decay is no term of a loss, so there is none to carry over from it.
    penalty = 0 if settings["optimizer"] == "adamw" else settings["weightDecay"]

    def objective(position):
        set_weights(learning, position)
        position = weights_of(learning)
        value, gradient = position.new_zeros(()), torch.zeros_like(position)
        for batch in own_share(batches):
            total, count, _ = loss.eval()(batch, settings["teacherForcing"])
            share = total / max(count, 1) / len(batches)
            value += share.detach()
            gradient += weights_of(torch.autograd.grad(share, learning))
        value = summed(value) + penalty * (position @ position) / 2
        return Point(position, float(value), summed(gradient) + penalty * position)

    for _, point in zip(range(settings["refineSteps"]), descend(objective, weights_of(learning))):
        set_weights(learning, point.position)
        yield point.value


def weights_of(tensors):
    """A copy of them all as one vector."""
    return torch.cat([tensor.detach().flatten() for tensor in tensors]).double()


def set_weights(tensors, vector):
    with torch.no_grad():
        for tensor, values in zip(tensors, vector.split([tensor.numel() for tensor in tensors])):
            tensor.copy_(values.view_as(tensor))
