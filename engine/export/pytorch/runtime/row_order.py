"""Finds out whether a file runs newest first, from times that are numbers or dates that start with the year."""

import re

from csv_reader import loose, parse_number

# Names that can mean nothing but the time of the row, unlike "time to failure".
ONLY_TIME = re.compile(
    r"(t|(unix|epoch|utc|open)?[ _]?(time|time[ _]?stamp)|ts|unix|epoch|date|datum|date[ _]?time|zeit|temps|year)"
    r"([ _]?([\[(].*|s|ms|utc|unix))?"
)
# A falling T is more likely a temperature.
TEMPERATURE = re.compile(r"T(s|emps)?\b")
YEAR_FIRST = re.compile(r"\d{4}[-/]\d\d?\b")
YEAR_LAST = re.compile(r"\d\d?[-/.]\w{1,3}[-/.](\d{4}|\d\d)\b")


def rising_share(name, texts, decimal):
    """How many of a column's changes are rises, or None if it does not hold times."""
    if all(map(YEAR_FIRST.match, texts)):
        times = [[int(part) for part in re.findall(r"\d+", text)] for text in texts]
    elif ONLY_TIME.fullmatch(loose(name)) and not TEMPERATURE.match(name):
        times = [time for time in (parse_number(text, decimal) for text in texts) if time is not None]
    else:
        return None
    rises = [later > earlier for earlier, later in zip(times, times[1:]) if later != earlier]
    return sum(rises) / len(rises) if rises else None


def is_newest_first(names, rows, decimal):
    """None if it cannot tell, because the file's only times are dates that end with the year."""
    columns = [[cells[at].strip() for _, cells in rows if cells[at].strip()] for at in range(len(names))]
    shares = [rising_share(name, texts, decimal) for name, texts in zip(names, columns)]
    shares = [share for share in shares if share is not None]
    if not shares and any(texts and all(map(YEAR_LAST.match, texts)) for texts in columns):
        return None
    return len(rows) >= 3 and any(share < 0.1 for share in shares) and not any(share > 0.9 for share in shares)
