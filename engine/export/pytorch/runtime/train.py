"""Trains the model on a CSV file, alone or under torchrun, and writes a project that opens in Unroll."""

import argparse
import os
import sys
from pathlib import Path

import torch
import torch.distributed as distributed

from csv_reader import Mistake
from model import PROJECT_FILE, Model
from processes import PROCESSES, RANK, say
from sequences import Windows, first_rows, fit_scaling, load_sequences, usual_warmup
from training_loop import Training

# Unroll's defaults. The "training" section of the project replaces them.
DEFAULTS = {
    # <slot defaults>
    # </slot>
}
NOT_FOLLOWED = ["gaps", "textAsGaps", "timeColumn"]
VALIDATION_ROWS = 20_000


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
    parser.add_argument("--row-order", dest="rowOrder", choices=["as-written", "reversed"], help="of the file")
    codes = {"dest": "missingCodes", "type": float, "nargs": "+", "metavar": "NUMBER"}
    parser.add_argument("--missing-codes", **codes, help='numbers that mean "no reading", such as -9999')
    return parser.parse_args()


def data_section(project, arguments):
    """The project's "data" section, now for this file. What described built-in data or another file is dropped."""
    data = project.get("data", {})
    source, name = data.get("source", {"type": "file"}), Path(arguments.data).name
    dropped = ("train", "validation", "test") if arguments.all_rows else ()
    data = {key: value for key, value in data.items() if source["type"] == "file" and key not in dropped}
    reading = source.get("reading", {})
    if source.get("name") != name:
        for key in sorted({"rowOrder", "missingCodes"} & reading.keys()):
            if reading[key] and not getattr(arguments, key):
                say(f"warning: The project's {key} belongs to {source.get('name')!r}, so it is not used for {name!r}.")
        reading = {}
    flags = {key: getattr(arguments, key) for key in ("decimal", "encoding", "rowOrder", "missingCodes")}
    reading.update({key: value for key, value in flags.items() if value})
    data["source"] = {"type": "file", "name": name, **({"reading": reading} if reading else {})}
    if arguments.sequence_column:
        data["sequenceColumn"] = arguments.sequence_column
    return data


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
    if settings["carryState"] and len(model.passes()) > 1:
        raise Mistake("A bidirectional cell starts from both ends of each window. Turn carryState off.")

    project["data"] = data_section(project, arguments)
    for key in NOT_FOLLOWED:
        if project["data"].get(key):
            say(f"warning: This script does not follow the project's setting {key}.")
    train, validation = load_sequences(arguments.data, project["data"], settings)
    train_rows, validation_rows = sum(map(len, train)), sum(map(len, validation))
    say(f"Training on {train_rows} rows in {len(train)} sequence(s), validating on {validation_rows}.")
    # Weights that come without a "scaling" list were learned on the data as it is.
    if settings["scale"] and "scaling" in project:
        project["scaling"] = fit_scaling(project["scaling"], train)
    settings["warmup"] = given.setdefault("warmup", usual_warmup(project, settings["window"], train))
    windows = Windows(train, settings)
    judged = max(VALIDATION_ROWS, 4 * settings["batchSize"] * windows.length)

    if device != "cpu":
        torch.cuda.set_device(device)
    if PROCESSES > 1:
        distributed.init_process_group("gloo" if device == "cpu" else "nccl")
    torch.manual_seed(settings["seed"] + RANK)
    Training(model, settings, first_rows(train, judged), first_rows(validation, judged), arguments.out).fit(windows)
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
