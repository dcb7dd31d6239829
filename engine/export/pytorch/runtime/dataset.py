"""Reads a CSV file, and splits its rows into sequences for training and validation."""

import csv
import math

from csv_reader import BLANKS, Mistake, decimal_mark, find, is_footer, is_units, parse_label, parse_number, read_cells

MANY_SEQUENCES = 5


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

    def parse(line, column, text):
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
        table.append((line, None if ids is None else cells[ids].strip(), values))
    return table


def split(table, data, fraction, scored_last):
    """Training and validation sequences, each a list of the table's rows, by the project's ranges."""
    ranges = {part: data[part] for part in ("train", "validation", "test") if part in data}
    if "testFile" in data or data.get("testColumns"):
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
    if not train:
        raise Mistake("No rows are left for training.")
    if "validation" in ranges:
        return train, pieces["validation"]
    return hold_out(train, fraction, "sequenceColumn" in data and (len(train) >= MANY_SEQUENCES or scored_last))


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
