"""Finds the header, the rows and the numbers in a CSV file. It needs only Python's own library."""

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
