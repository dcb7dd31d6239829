// dataset.py: reads a CSV file and splits it as engine/data does. It needs only Python's own library.

export const DATASET_FILE = String.raw`"""Reads a CSV file, and splits its rows into sequences for training and validation."""

import codecs
import csv
import io
import math
import re
import unicodedata
from pathlib import Path

DELIMITERS = {",": ",", ";": ";", "tab": "\t", "|": "|", "space": " "}
COMMENTS = ("#", "%", "//")
BLANKS = {"", "nan", "na", "n/a", "#n/a", "null", "-", "?"}
SUMMARIES = {"total", "totals", "grand total", "sum", "mean", "average"}
NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?")
STARTS_NUMBER = re.compile(r"\s*[+-]?[.,]?\d")
THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
MANY_SEQUENCES = 5


class Mistake(Exception):
    """Something for the user to put right. It is shown without a traceback."""


def loose(name):
    """Names match whatever their case and spaces, and without the apostrophe that guards a formula."""
    return " ".join(unicodedata.normalize("NFKC", re.sub(r"^'(?=\s*[=+\-@])", "", name)).lower().split())


def find(name, names):
    if name in names:
        return names.index(name)
    similar = [at for at, other in enumerate(names) if loose(other) == loose(name)]
    return similar[0] if len(similar) == 1 else None


def read_text(path, encoding):
    data = Path(path).read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 0 in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8").lstrip("\ufeff").rstrip("\x1a")
    except (UnicodeDecodeError, LookupError):
        raise Mistake(
            f"{path} is not {encoding or 'UTF-8'} text. Save it as CSV in UTF-8, or give --encoding, such as cp1252."
        ) from None


def split_cells(lines, delimiter):
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def find_header(path, lines, wanted, reading):
    """The delimiter, the column names, and how many lines come before the data."""
    delimiters = [DELIMITERS[reading["delimiter"]]] if "delimiter" in reading else DELIMITERS.values()
    given = reading.get("headerRow")
    if given == 0 or (given is None and all(name.isdigit() for name in wanted)):
        # Without a header the columns are called 1, 2, ..., and the data begins at the first line that starts a number.
        start = next((at for at, line in enumerate(lines) if given == 0 or STARTS_NUMBER.match(line)), 0)
        first = next((line.strip() for line in lines[start:] if line.strip() and not line.startswith(COMMENTS)), "")
        delimiter = next((each for each in "\t;|, " if each in delimiters and each in first), ",")
        names = [str(at + 1) for at in range(len(next(split_cells([first], delimiter), [])))]
        if any(name not in names for name in wanted):
            raise Mistake(f"{path} has {len(names)} columns without names. The model needs {wanted}.")
        return delimiter, names, start
    nearest = wanted
    for start in [given - 1] if given else range(min(len(lines), 1000)):
        for delimiter in delimiters:
            reader = split_cells(lines[start : start + 20], delimiter)
            names = next(reader, [])
            missing = [name for name in wanted if find(name, names) is None]
            if not missing:
                return delimiter, names, start + reader.line_num
            nearest = min(nearest, missing, key=len)
    raise Mistake(f"{path} has no column {nearest[0]!r}. The model needs {wanted}.")


def read_cells(path, wanted, reading):
    """The column names, and (line number, cells) for each data row."""
    lines = io.StringIO(read_text(path, reading.get("encoding")), newline="").readlines()
    delimiter, names, skipped = find_header(path, lines, wanted, reading)
    reader = split_cells(lines[skipped:], delimiter)
    rows = []
    for cells in reader:
        line = skipped + reader.line_num
        is_comment = cells and cells[0].startswith(COMMENTS) and not (len(cells) == len(names) > 1)
        if not "".join(cells).strip() or cells == names or is_comment:
            continue
        if "".join(cells[len(names) :]).strip():
            raise Mistake(f"{path}, line {line} has {len(cells)} cells, but there are {len(names)} columns.")
        rows.append((line, cells + [""] * (len(names) - len(cells))))
    return names, rows


def is_units(texts):
    """A row of units has no number where the data has them, and is more than blanks."""
    has_number = any(parse_number(text, mark) is not None for text in texts for mark in ".,")
    return not has_number and any(text == "-" or text not in BLANKS for text in texts)


def is_footer(cells):
    is_remark = len(cells) > 1 and not "".join(cells[1:]).strip() and not STARTS_NUMBER.match(cells[0])
    return is_remark or loose(cells[0]).rstrip(":") in SUMMARIES


def decimal_mark(path, texts):
    """A number such as 1,234 could be either; any other with a comma settles it."""
    with_commas = [text for text in texts if "," in text]
    if not with_commas:
        return "."
    both = next((text for text in with_commas if "." in text), None)
    if both:
        return max(".,", key=both.rfind)
    if all(map(THOUSANDS.fullmatch, with_commas)) and any("." in t and not THOUSANDS.fullmatch(t) for t in texts):
        return "."
    if all("." not in t or THOUSANDS.fullmatch(t) for t in texts) and not all(map(THOUSANDS.fullmatch, with_commas)):
        return ","
    raise Mistake(f"{path} has numbers such as {with_commas[0]!r}. Say which mark is the decimal one with --decimal.")


def parse_number(text, decimal):
    group = "," if decimal == "." else r"\."
    text = re.sub(rf"(?<=\d)(\s|{group})(?=\d{{3}}(\D|$))", "", text.replace("\u2212", "-"))
    if decimal == "," and "." in text:
        return None
    text = text.replace(decimal, ".").lower().replace("d", "e")
    return float(text) if NUMBER.fullmatch(text) and math.isfinite(float(text)) else None


def parse_label(text, classes, decimal):
    position = find(text, classes)
    number = parse_number(text.strip(), decimal)
    if position is None and number is not None:
        return next((at for at, label in enumerate(classes) if parse_number(label, ".") == number), None)
    return position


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
`;
