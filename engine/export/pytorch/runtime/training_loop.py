"""The loss, and the loop that lowers it. It follows the main phase of Unroll's own training."""

import json
import math
import os
from pathlib import Path

import torch
from torch import nn

from csv_reader import Mistake
from model import INPUTS, MEASURED, OUTPUT_NODES
from processes import PROCESSES, RANK, pooled, say

OPTIMISERS = {"adam": "Adam", "adamw": "AdamW", "rmsprop": "RMSprop", "sgd": "SGD"}
VALIDATIONS = 30


class Loss(nn.Module):
    """The sum of squared errors in standardised units and of cross-entropies, and how many terms it has."""

    def __init__(self, model, warmup):
        super().__init__()
        self.model = model
        self.warmup = warmup

    def forward(self, windows, forced=False):
        model = self.model
        lengths = model.tensor([len(window) for window in windows])
        # Padding repeats the last row, so that it is as tame as real data.
        longest = max(map(len, windows))
        rows = model.tensor(torch.stack([each[torch.arange(longest).clamp(max=len(each) - 1)] for each in windows]))
        x, y = rows[..., : len(INPUTS)], rows[..., len(INPUTS) :]
        outputs, _ = model.unroll(x, y if forced else y[:, : self.warmup], lengths=lengths)
        targets = model.encode(OUTPUT_NODES, MEASURED, y)

        # Every weight gets a gradient, if only of zero, because DistributedDataParallel waits for them all.
        total, count = 0 * sum(weight.sum() for weight in model.parameters()), 0
        time, last = torch.arange(longest, device=lengths.device), lengths[:, None] - 1
        for node in OUTPUT_NODES:
            scored = (time >= self.warmup) & (time == last if "scored" in node else time <= last)
            output, target = outputs[node["name"]][scored], targets[node["name"]][scored]
            if "classes" in node:
                terms = -output.log_softmax(-1)[target == 1]
            else:
                terms = (output[~target.isnan()] - target[~target.isnan()]) ** 2
            total, count = total + terms.sum(), count + len(terms)
        return total, count


def validation_loss(loss, sequences, device):
    """In free run and without dropout. It is NaN if nothing is held out past the warm-up."""
    own = sequences[RANK::PROCESSES]
    with torch.no_grad():
        results = [loss.eval()(own[at : at + 256]) for at in range(0, len(own), 256)]
    loss.train()
    return pooled(sum((total for total, _ in results), torch.tensor(0.0)), sum(n for _, n in results), device)[0]


def save(model, path):
    """Writes beside the file and then renames, so that the path never holds half a project."""
    if RANK == 0:
        temporary = Path(f"{path}.{os.getpid()}.tmp")
        temporary.write_text(json.dumps(model.to_project(), allow_nan=False), encoding="utf-8")
        temporary.replace(path)


def fit(model, settings, windows, validation, device, out):
    """Saves at every validation that is worth keeping, so that an interrupted run leaves a usable project."""
    learning = [weight for weight in model.parameters() if weight.requires_grad]
    if not learning:
        raise Mistake("The model has no weights to learn: it has none, or every node is frozen.")
    loss = Loss(model, settings["warmup"]).train()
    parallel = nn.parallel.DistributedDataParallel(loss, broadcast_buffers=False) if PROCESSES > 1 else loss
    rate, steps, patience = settings["learningRate"], settings["steps"], settings["patience"]
    kind = getattr(torch.optim, OPTIMISERS[settings["optimizer"]])
    optimiser = kind(learning, lr=rate, weight_decay=settings["weightDecay"])
    interval = math.ceil(min(steps / VALIDATIONS, patience / 2 or steps))
    lowest, lowest_at = math.inf, 0

    for step in range(1, steps + 1):
        share = (1 + math.cos(math.pi * (step - 1) / steps)) / 2 if settings["decay"] == "cosine" else 1
        optimiser.param_groups[0]["lr"] = rate * share
        total, count = parallel(windows.draw(settings["batchSize"]), settings["teacherForcing"])
        mean, terms = pooled(total, count, device)
        optimiser.zero_grad()
        # Gradients are averaged over the processes, so this gives that of the whole batch's mean.
        (total * PROCESSES / max(terms, 1)).backward()
        size = nn.utils.clip_grad_norm_(learning, settings["clip"] or math.inf)
        if not math.isfinite(size + (mean if terms else 0)):
            raise Mistake(f"The loss stopped being finite at step {step}. Lower the learning rate.")
        optimiser.step()
        if step % interval and step < steps:
            continue

        held_out = validation_loss(loss, validation, device)
        validated = "" if math.isnan(held_out) else f", validation {held_out:.4g}"
        say(f"step {step} of {steps}: loss {mean:.4g}{validated}")
        if held_out < lowest:
            lowest, lowest_at = held_out, step
        if lowest_at in (0, step) or not settings["keepBest"]:
            save(model, out)
        if 0 < patience <= step - lowest_at and lowest_at > 0:
            break
    if steps == 0:
        save(model, out)
