"""Reads a CSV file, and splits its rows into sequences for training and validation."""

import csv
import math
from collections import namedtuple

from csv_reader import BLANKS, Mistake, decimal_mark, find, is_footer, is_units, parse_label, parse_number, read_cells
from processes import say
from row_order import is_newest_first
from stratify import draw_by_class, sequence_labels

MANY_SEQUENCES = 5

Row = namedtuple("Row", "line sequence values")


def read_table(path, columns, classes, sequence_column, reading):
    """For each data row: its line, its sequence id, and its numbers in the order of "columns", with NaN for a blank."""
    try:
        names, rows = read_cells(path, columns + ([sequence_column] if sequence_column else []), reading)
    except csv.Error as error:
        raise Mistake(f"{path} cannot be read as CSV: {error}.") from None
    positions = [find(column, names) for column in columns]
    numeric = [at for column, at in zip(columns, positions) if column not in classes]
    if rows and is_units([rows[0][1][at].strip().lower() for at in numeric]):
        rows = rows[1:]
    while rows and is_footer(rows[-1][1]):
        rows.pop()
    texts = [cells[at].strip() for _, cells in rows for at in numeric]
    decimal = reading.get("decimal") or decimal_mark(path, texts)
    rows = in_time_order(path, names, rows, decimal, reading.get("rowOrder"))
    codes = reading.get("missingCodes")

    def parse(line, column, text):
        if codes and parse_number(text.strip(), decimal) in codes:
            return math.nan
        if column in classes:
            value, wanted = parse_label(text, classes[column], decimal), "one of its classes"
        else:
            value, wanted = parse_number(text.strip(), decimal), "a number"
        if value is None and text.strip().lower() not in BLANKS:
            raise Mistake(f"{path}, line {line}: column {column!r} has {text!r}, which is not {wanted}.")
        return math.nan if value is None else value

    ids = find(sequence_column, names) if sequence_column else None
    table = []
    for line, cells in rows:
        values = [parse(line, column, cells[at]) for column, at in zip(columns, positions)]
        table.append(Row(line, None if ids is None else cells[ids].strip(), values))
    return table


def in_time_order(path, names, rows, decimal, order):
    is_reversed = order == "reversed" if order else is_newest_first(names, rows, decimal)
    if is_reversed is None:
        say(f"warning: The rows of {path} are taken as written. If the newest is first, give --row-order reversed.")
    if is_reversed:
        say(f"The rows of {path} were reversed: data row 0 is the last one in the file.")
    return rows[::-1] if is_reversed else rows


def split(table, data, fraction, scored_last, class_target):
    """Training and validation sequences, each a list of the table's rows, by the project's ranges."""
    ranges = {part: data[part] for part in ("train", "validation", "test") if part in data}
    tests_elsewhere = "testFile" in data or data.get("testColumns")
    if tests_elsewhere:
        ranges.pop("test", None)
    parts = [None if "train" in ranges else "train"] * len(table)
    for part, (start, end) in ranges.items():
        if end > len(table):
            raise Mistake(f"The {part} range {start}:{end} runs past the file's {len(table)} rows. Give --all-rows.")
        parts[start:end] = [part] * (end - start)

    sequences = {}
    for row, (_, name, _) in enumerate(table):
        sequences.setdefault(name, []).append(row)
    pieces = {"train": [], "validation": [], "test": [], None: []}
    for rows in sequences.values():
        previous = object()
        for row in rows:
            # A sequence that is scored at its end is of no use in halves, so it goes where its first row is.
            part = parts[rows[0] if scored_last and len(sequences) > 1 else row]
            if part != previous:
                pieces[part].append([])
            pieces[part][-1].append(table[row])
            previous = part

    train = pieces["train"]
    if "testShare" in data and not tests_elsewhere and "test" not in ranges:
        if len(train) < 2:
            raise Mistake("The test set is a share of the sequences, but there is only one. Give --sequence-column.")
        labels = sequence_labels(train, class_target) or [0] * len(train)
        train, _ = draw_by_class(train, labels, data["testShare"], "test")
    if not train:
        raise Mistake("No rows are left for training.")
    if "validation" in ranges:
        return train, pieces["validation"]
    keep_whole = "sequenceColumn" in data and (len(train) >= MANY_SEQUENCES or scored_last)
    labels = sequence_labels(train, class_target) if keep_whole else None
    return draw_by_class(train, labels, fraction, "validation") if labels else hold_out(train, fraction, keep_whole)


def hold_out(train, fraction, keep_whole):
    """Moves the last share of the steps to validation."""
    validation = []
    wanted = math.floor(fraction * sum(map(len, train)) + 0.5)
    while wanted > 0 and len(train) > 1 and (len(train[-1]) <= wanted or (keep_whole and not validation)):
        validation.insert(0, train.pop())
        wanted -= len(validation[0])
    if not keep_whole and 0 < wanted < len(train[-1]):
        validation.insert(0, train[-1][-wanted:])
        train[-1] = train[-1][:-wanted]
    return train, validation
