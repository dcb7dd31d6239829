"""Unroll's order of training: one or more runs of gradient descent, then refinement of the best of them."""

import json
import math
import os
from pathlib import Path

import torch
from torch import nn

from csv_reader import Mistake
from loss import Loss
from phases import Diverged, descent, refinement, set_weights, weights_of
from processes import PROCESSES, RANK, say

RESTARTS_FILE = Path(__file__).with_name("restarts.json")
VALIDATIONS = 30


class Training:
    """Saves at every validation, so that an interrupted run leaves a usable project."""

    def __init__(self, model, settings, train, validation, out):
        self.model, self.settings, self.train, self.validation, self.out = model, settings, train, validation, out
        self.learning = [weight for weight in model.parameters() if weight.requires_grad]
        if not self.learning:
            raise Mistake("The model has no weights to learn: it has none, or every node is frozen.")
        self.loss = Loss(model, settings["warmup"])
        # The weights that training will end with, unless better ones come.
        self.best, self.best_loss = None, math.inf

    def fit(self, windows):
        settings = self.settings
        if settings["steps"] > 0:
            self.run_descents(windows)
        if settings["refineSteps"] > 0:
            say("Refining with L-BFGS.")
            # Unless validation is judging it, refinement's own result stands.
            if not settings["keepBest"] or math.isnan(self.loss.over(self.validation)):
                self.best = None
            self.follow(refinement(self.loss, self.learning, settings, windows), settings["refineSteps"])
        self.save()

    def run_descents(self, windows):
        loss, settings = self.loss, self.settings
        parallel = nn.parallel.DistributedDataParallel(loss, broadcast_buffers=False) if PROCESSES > 1 else loss
        starts = [{}, *fresh_weights(settings["restarts"] - 1)]
        for run, start in enumerate(starts, 1):
            if len(starts) > 1:
                say(f"Run {run} of {len(starts)}.")
            self.start_from(start)
            try:
                self.follow(descent(parallel, self.learning, settings, windows), settings["steps"])
            except Diverged as error:
                if len(starts) == 1 or (run == len(starts) and self.best is None):
                    raise
                say(f"warning: {error}")
                continue
            if len(starts) > 1:
                held_out = loss.over(self.validation)
                self.offer(loss.over(self.train) if math.isnan(held_out) else held_out)
        if self.best is not None:
            set_weights(self.learning, self.best)

    def start_from(self, weights):
        with torch.no_grad():
            for name, weight in self.model.names.items():
                if weight.requires_grad and name in weights:
                    weight.copy_(torch.tensor(weights[name]))

    def follow(self, phase, steps):
        """Takes a phase's steps, and validates now and then. It stops early when its patience runs out."""
        patience = self.settings["patience"]
        interval = math.ceil(min(steps / VALIDATIONS, patience / 2 or steps))
        lowest, lowest_at = math.inf, 0
        for step, mean in enumerate(phase, 1):
            if step % interval:
                continue
            held_out = self.validate(f"step {step} of {steps}: loss {mean:.4g}")
            if held_out < lowest:
                lowest, lowest_at = held_out, step
            if 0 < patience <= step - lowest_at and lowest_at > 0:
                return
        if step % interval:
            self.validate(f"step {step} of {steps}: loss {mean:.4g}")

    def validate(self, progress):
        held_out = self.loss.over(self.validation)
        say(progress if math.isnan(held_out) else f"{progress}, validation {held_out:.4g}")
        if self.settings["keepBest"]:
            self.offer(held_out)
        self.save()
        return held_out

    def offer(self, loss):
        if loss < self.best_loss:
            self.best, self.best_loss = weights_of(self.learning), loss

    def save(self):
        """Writes beside the file and then renames, so that the path never holds half a project."""
        if RANK > 0:
            return
        present = weights_of(self.learning)
        set_weights(self.learning, present if self.best is None else self.best)
        text = json.dumps(self.model.to_project(), allow_nan=False)
        set_weights(self.learning, present)
        temporary = Path(f"{self.out}.{os.getpid()}.tmp")
        temporary.write_text(text, encoding="utf-8")
        temporary.replace(self.out)


def fresh_weights(count):
    """The starting points of the runs after the first. Unroll drew them, with each cell's own rules."""
    starts = json.loads(RESTARTS_FILE.read_bytes()) if count > 0 and RESTARTS_FILE.exists() else []
    if len(starts) < count:
        say(f"warning: This export has starting weights for only {len(starts) + 1} of the {count + 1} runs.")
    return starts[:count]
