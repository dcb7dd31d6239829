"""L-BFGS with a line search for the strong Wolfe conditions. It takes the same steps as Unroll's."""

import math
from collections import namedtuple

Point = namedtuple("Point", "position value gradient")
Trial = namedtuple("Trial", "length point slope")

HISTORY = 50
HISTORY_NUMBERS = 2**24
SUFFICIENT_DECREASE = 1e-4
CURVATURE = 0.9
MOST_TRIALS = 20


def descend(objective, position):
    """Yields the Point after each iteration, until not even steepest descent finds a lower one."""
    current, history = objective(position), []
    remembered = min(HISTORY, math.ceil(HISTORY_NUMBERS / 2 / len(position)))
    while True:
        found = search(objective, current, direction_from(current.gradient, history))
        if found is None and not history:
            yield current
            return
        if found is None:
            history = []
            continue
        step, change = found.position - current.position, found.gradient - current.gradient
        if step @ change > 0:
            history = [*history, (step, change, step @ change)][-remembered:]
        current = found
        yield current


def direction_from(gradient, history):
    """The two-loop recursion: the downhill gradient, times the estimated inverse Hessian."""
    direction, shares = -gradient, []
    if not history:
        return direction * (0.1 / direction.norm()).clamp(max=1)
    for step, change, curvature in reversed(history):
        shares.insert(0, step @ direction / curvature)
        direction = direction - shares[0] * change
    _, change, curvature = history[-1]
    direction = direction * curvature / (change @ change)
    for share, (step, change, curvature) in zip(shares, history):
        direction = direction + (share - change @ direction / curvature) * step
    return direction


def search(objective, start, direction):
    """`low` is the best length so far. Once a `high` is known, a good length lies between the two."""
    first_slope = float(start.gradient @ direction)
    if not first_slope < 0:
        return None
    low, high, length = Trial(0, start, first_slope), None, 1
    for _ in range(MOST_TRIALS):
        point = objective(start.position + length * direction)
        trial = Trial(length, point, float(point.gradient @ direction))
        ceiling = min(low.point.value, start.value + SUFFICIENT_DECREASE * length * first_slope)
        if not (point.value < ceiling and math.isfinite(trial.slope)):
            high = trial
        elif abs(trial.slope) <= -CURVATURE * first_slope:
            return point
        else:
            if trial.slope * ((high.length if high else math.inf) - length) >= 0:
                high = low
            low = trial
        length = between(low, high) if high else 3 * length
    return low.point if low.length > 0 else None


def between(low, high):
    """The bottom of the parabola through two trials, kept away from both ends so that the bracket always shrinks."""
    span = high.length - low.length
    bend = 2 * (high.point.value - low.point.value - low.slope * span)
    fraction = -low.slope * span / bend if bend else 0
    return low.length + span * (min(fraction, 0.9) if fraction > 0.1 else 0.1)
