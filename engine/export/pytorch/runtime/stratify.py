"""Draws a share of the sequences, class by class. It draws the very ones that Unroll does."""

import math

BITS = 2**32 - 1


def random_numbers(purpose):
    """Unroll's generator, mulberry32, with the seed that it uses for these draws."""
    state = (1 ^ 0x811C9DC5) * 0x01000193 & BITS
    for letter in purpose:
        state = (state ^ ord(letter)) * 0x01000193 & BITS
    while True:
        state = state + 0x6D2B79F5 & BITS
        bits = (state ^ state >> 15) * (state | 1) & BITS
        bits ^= bits + (bits ^ bits >> 7) * (bits | 61) & BITS
        yield (bits ^ bits >> 14) / 2**32


def sequence_labels(sequences, target):
    """The class of each sequence, or None if there are no classes or they belong to single steps."""
    if target is None:
        return None
    position, scored_last = target
    known = [[row.values[position] for row in rows if not math.isnan(row.values[position])] for rows in sequences]
    if scored_last or all(len(set(labels)) <= 1 for labels in known):
        return [labels[-1] if labels else -1 for labels in known]
    return None


def draw_by_class(sequences, labels, share, purpose):
    """The sequences that are left, and those that are taken. The last one of a class is never taken."""
    random, classes, taken, seen = random_numbers(purpose), {}, set(), 0
    for index, label in enumerate(labels):
        classes.setdefault(label, []).append(index)
    for members in classes.values():
        # Rounding the running total lets many small classes add up to the share.
        seen += len(members)
        due = max(math.floor(share * seen + 0.5), 1 if share > 0 else 0)
        for _ in range(min(due - len(taken), len(members) - 1)):
            taken.add(members.pop(math.floor(next(random) * len(members))))
    return [[each for index, each in enumerate(sequences) if (index in taken) == side] for side in (False, True)]
