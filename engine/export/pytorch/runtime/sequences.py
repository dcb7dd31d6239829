"""Turns the rows of a file into tensors, fits their scaling, and draws the windows to train on."""

import bisect
import itertools
import math
import random
from collections import namedtuple

import torch

from csv_reader import Mistake
from dataset import read_table, split
from model import INPUT_NODES, INPUTS, MEASURED, OUTPUT_NODES

# A sequence is a tensor [time, column] with these columns.
COLUMNS = INPUTS + MEASURED
CLASSES = {
    row[node["positions"][0]]: node["classes"]
    for nodes, row in [(INPUT_NODES, INPUTS), (OUTPUT_NODES, MEASURED)]
    for node in nodes
    if "classes" in node
}
SCORED_LAST = any("scored" in node for node in OUTPUT_NODES)
# The column of the first output with classes, and whether only its last step counts.
CLASS_TARGET = next(
    ((len(INPUTS) + node["positions"][0], "scored" in node) for node in OUTPUT_NODES if "classes" in node), None
)

# "elapsed" counts the steps that the state has been carried through before the window.
Window = namedtuple("Window", "sequence start length elapsed")


def load_sequences(path, data, settings):
    table = read_table(path, COLUMNS, CLASSES, data.get("sequenceColumn"), data["source"].get("reading", {}))
    parts = split(table, data, settings["validation"], SCORED_LAST, CLASS_TARGET)
    for line, _, values in itertools.chain(*parts[0], *parts[1]):
        for column, value in zip(INPUTS, values):
            if math.isnan(value):
                raise Mistake(f"{path}, line {line}: input column {column!r} is blank. Fill it in.")
    return [[torch.tensor([row.values for row in rows], dtype=torch.float64) for rows in part] for part in parts]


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
    """Draws windows with every starting point equally likely. All processes draw alike."""

    def __init__(self, train, settings):
        self.sequences = [sequence for sequence in train if len(sequence) > settings["warmup"]]
        longest = max(map(len, self.sequences), default=0)
        self.length = longest if SCORED_LAST else min(settings["window"], longest)
        if self.length <= settings["warmup"]:
            raise Mistake(f"The warm-up ({settings['warmup']}) leaves nothing of a window to learn from. Lower it.")
        counts = (max(1, len(each) - self.length + 1) for each in self.sequences)
        self.firsts = [0, *itertools.accumulate(counts)]
        self.starts = self.firsts[-1]
        self.random = random.Random(settings["seed"])

    def draw(self, count):
        chosen = self.random.choices(range(len(self.sequences)), cum_weights=self.firsts[1:], k=count)
        return [self.at(self.random.randrange(self.firsts[index], self.firsts[index + 1])) for index in chosen]

    def spread(self, count):
        """Windows at even distances, from the first possible start to the last."""
        return [self.at(math.floor((self.starts - 1) * index / max(1, count - 1) + 0.5)) for index in range(count)]

    def after(self, window):
        """The window that follows on; at the end of a sequence, the beginning of one drawn at random."""
        sequence, start, length, elapsed = window
        left = len(sequence) - start - length
        if left > 0:
            return Window(sequence, start + length, min(self.length, left), elapsed + length)
        return self.draw(1)[0]._replace(start=0)

    def at(self, position):
        index = bisect.bisect(self.firsts, position) - 1
        sequence = self.sequences[index]
        return Window(sequence, position - self.firsts[index], min(self.length, len(sequence)), 0)


def first_rows(sequences, rows):
    ends = itertools.accumulate(map(len, sequences))
    return [each for each, end in zip(sequences, ends) if end <= rows] or [each[:rows] for each in sequences[:1]]
