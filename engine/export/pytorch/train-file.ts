// train.py: the main phase of engine/training, in PyTorch, on one process or several.
import { DEFAULT_TRAINING } from '../../graph/training-settings.ts';
import { indent } from '../code.ts';

const defaults = Object.entries(DEFAULT_TRAINING).map(
  ([key, value]) => `"${key}": ${typeof value === 'boolean' ? (value ? 'True' : 'False') : JSON.stringify(value)},`,
);

export const TRAIN_FILE = `\
"""Trains the model on a CSV file, alone or under torchrun, and writes a project that opens in Unroll."""

import argparse
import itertools
import json
import math
import os
import random
import sys
from pathlib import Path

import torch
import torch.distributed as distributed
from torch import nn

from dataset import Mistake, read_table, split
from model import INPUT_NODES, INPUTS, MEASURED, OUTPUT_NODES, PROJECT_FILE, Model

# Unroll's defaults. The "training" section of the project replaces them.
DEFAULTS = {
${indent(defaults, 4)}
}
NOT_FOLLOWED = {"training": ["carryState", "restarts", "refineSteps"], "data": ["gaps", "textAsGaps", "timeColumn"]}
OPTIMISERS = {"adam": "Adam", "adamw": "AdamW", "rmsprop": "RMSprop", "sgd": "SGD"}
VALIDATIONS = 30
VALIDATION_ROWS = 20_000

RANK = int(os.environ.get("RANK", 0))
PROCESSES = int(os.environ.get("WORLD_SIZE", 1))

# A sequence is a tensor [time, column] with these columns.
COLUMNS = INPUTS + MEASURED
CLASSES = {
    row[node["positions"][0]]: node["classes"]
    for nodes, row in [(INPUT_NODES, INPUTS), (OUTPUT_NODES, MEASURED)]
    for node in nodes
    if "classes" in node
}
SCORED_LAST = any("scored" in node for node in OUTPUT_NODES)


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", required=True, help="a CSV file with the model's columns")
    parser.add_argument("--out", default="trained.json", help="where to write the project (default: %(default)s)")
    parser.add_argument("--project", default=PROJECT_FILE, help="the weights and settings to start from")
    parser.add_argument("--steps", type=int, help="replaces the project's number of steps")
    parser.add_argument("--seed", type=int, help="replaces the project's seed, for windows and dropout")
    parser.add_argument("--device", choices=["cpu", "cuda"], default="cpu")
    parser.add_argument("--all-rows", action="store_true", help="ignore the project's ranges of rows")
    parser.add_argument("--sequence-column", help="the column that says which sequence a row belongs to")
    parser.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="the file's decimal mark")
    parser.add_argument("--encoding", help="the file's encoding, if it is neither UTF-8 nor UTF-16")
    return parser.parse_args()


def say(message):
    if RANK == 0:
        print(message, file=sys.stderr, flush=True)


def data_section(project, arguments):
    """The project's "data" section, now for this file. What described built-in data or another file is dropped."""
    data = project.get("data", {})
    source, name = data.get("source", {"type": "file"}), Path(arguments.data).name
    dropped = ("train", "validation", "test") if arguments.all_rows else ()
    data = {key: value for key, value in data.items() if source["type"] == "file" and key not in dropped}
    reading = source.get("reading", {}) if source.get("name") == name else {}
    reading.update({key: getattr(arguments, key) for key in ("decimal", "encoding") if getattr(arguments, key)})
    data["source"] = {"type": "file", "name": name, **({"reading": reading} if reading else {})}
    if arguments.sequence_column:
        data["sequenceColumn"] = arguments.sequence_column
    return data


def load_sequences(path, data, settings):
    table = read_table(path, COLUMNS, CLASSES, data.get("sequenceColumn"), data["source"].get("reading", {}))
    parts = split(table, data, settings["validation"], SCORED_LAST)
    for line, _, values in itertools.chain(*parts[0], *parts[1]):
        for column, value in zip(INPUTS, values):
            if math.isnan(value):
                raise Mistake(f"{path}, line {line}: input column {column!r} is blank. Fill it in.")
    return [[torch.tensor([row[2] for row in rows], dtype=torch.float64) for rows in part] for part in parts]


def fit_scaling(kept, train):
    """Scaling that the project has stays, because its weights were learned with it."""
    rows = torch.cat(train)
    scales = {scale["column"]: scale for scale in kept}
    for column, values in zip(COLUMNS, rows.T):
        values = values[~values.isnan()]
        if column not in scales and column not in CLASSES and len(values) > 0:
            deviation = values.std(unbiased=False).item() or 1
            scales[column] = {"column": column, "mean": values.mean().item(), "deviation": deviation}
    return list(scales.values())


def usual_warmup(project, window, train):
    """A window that is cut from a long record starts from a wrong state, so its first steps are not scored."""
    taps = [tap for node in project["nodes"] for tap in node.get("taps", [])]
    longest = max([0] + taps + [edge.get("delay", 0) for edge in project["edges"]])
    has_memory = longest > 0 or any(node["type"] == "cell" for node in project["nodes"])
    is_cut = not SCORED_LAST and any(len(sequence) > 2 * window for sequence in train)
    return int(min(max(window / 6, longest), window / 2)) if has_memory and is_cut else 0


class Windows:
    """Draws windows with every starting point equally likely. All processes draw alike, and each takes its share."""

    def __init__(self, train, settings):
        self.sequences = [sequence for sequence in train if len(sequence) > settings["warmup"]]
        longest = max(map(len, self.sequences), default=0)
        self.length = longest if SCORED_LAST else min(settings["window"], longest)
        if self.length <= settings["warmup"]:
            raise Mistake(f"The warm-up ({settings['warmup']}) leaves nothing of a window to learn from. Lower it.")
        self.starts = list(itertools.accumulate(max(1, len(each) - self.length + 1) for each in self.sequences))
        self.random = random.Random(settings["seed"])

    def draw(self, count):
        chosen = self.random.choices(self.sequences, cum_weights=self.starts, k=count)
        starts = [self.random.randrange(max(1, len(sequence) - self.length + 1)) for sequence in chosen]
        return [sequence[start : start + self.length] for sequence, start in zip(chosen, starts)][RANK::PROCESSES]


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


def pooled(total, count, device):
    """The mean loss and the number of its terms, over all processes."""
    sums = torch.tensor([float(total.detach()), count], dtype=torch.float64, device=device)
    if PROCESSES > 1:
        distributed.all_reduce(sums)
    return (sums[0] / sums[1]).item(), int(sums[1])


def validation_loss(loss, sequences, device):
    """In free run and without dropout. It is NaN if nothing is held out past the warm-up."""
    own = sequences[RANK::PROCESSES]
    with torch.no_grad():
        results = [loss.eval()(own[at : at + 256]) for at in range(0, len(own), 256)]
    loss.train()
    return pooled(sum((total for total, _ in results), torch.tensor(0.0)), sum(n for _, n in results), device)[0]


def first_rows(sequences, rows):
    ends = itertools.accumulate(map(len, sequences))
    return [each for each, end in zip(sequences, ends) if end <= rows] or [each[:rows] for each in sequences[:1]]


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
        say(f"step {step} of {steps}: loss {mean:.4g}" + ("" if math.isnan(held_out) else f", validation {held_out:.4g}"))
        if held_out < lowest:
            lowest, lowest_at = held_out, step
        if lowest_at in (0, step) or not settings["keepBest"]:
            save(model, out)
        if 0 < patience <= step - lowest_at and lowest_at > 0:
            break
    if steps == 0:
        save(model, out)


def main():
    arguments = parse_arguments()
    if not Path(arguments.out).parent.is_dir() or Path(arguments.out).is_dir():
        raise Mistake(f"Cannot write {arguments.out}: give a file in a folder that exists.")
    if arguments.device == "cuda" and not torch.cuda.is_available():
        raise Mistake("This PyTorch finds no CUDA device. Leave out --device.")
    device = torch.device("cuda", int(os.environ.get("LOCAL_RANK", 0))) if arguments.device == "cuda" else "cpu"
    try:
        model = Model(arguments.project).to(device)
    except ValueError as error:
        raise Mistake(f"{arguments.project}: {error}") from None
    project = model.project
    given = project.setdefault("training", {})
    given.update({key: getattr(arguments, key) for key in ("steps", "seed") if getattr(arguments, key) is not None})
    settings = {**DEFAULTS, **given}
    if settings["steps"] < 0 or not 0 <= settings["seed"] < 2**32:
        raise Mistake("--steps and --seed must be from 0 to 4294967295.")
    if settings["batchSize"] < PROCESSES:
        raise Mistake(f"A batch of {settings['batchSize']} cannot be shared by {PROCESSES} processes. Raise batchSize.")

    project["data"] = data_section(project, arguments)
    for section, keys in NOT_FOLLOWED.items():
        for key in keys:
            if project[section].get(key, DEFAULTS.get(key)) != DEFAULTS.get(key):
                say(f"warning: This script does not follow the project's setting {key}.")
    train, validation = load_sequences(arguments.data, project["data"], settings)
    say(f"Training on {sum(map(len, train))} rows in {len(train)} sequence(s), validating on {sum(map(len, validation))}.")
    # Weights that come without a "scaling" list were learned on the data as it is.
    if settings["scale"] and "scaling" in project:
        project["scaling"] = fit_scaling(project["scaling"], train)
    settings["warmup"] = given.setdefault("warmup", usual_warmup(project, settings["window"], train))
    windows = Windows(train, settings)
    validation = first_rows(validation, max(VALIDATION_ROWS, 4 * settings["batchSize"] * windows.length))

    if device != "cpu":
        torch.cuda.set_device(device)
    if PROCESSES > 1:
        distributed.init_process_group("gloo" if device == "cpu" else "nccl")
    torch.manual_seed(settings["seed"] + RANK)
    fit(model, settings, windows, validation, device, arguments.out)
    if PROCESSES > 1:
        distributed.destroy_process_group()
    say(f"Wrote {arguments.out}.")


if __name__ == "__main__":
    try:
        main()
    except (Mistake, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit("Stopped. The project was last written at a validation step, if one was reached.")
`;
