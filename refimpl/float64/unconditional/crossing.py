"""The difference at which the supremum of a fixed tail's probability passes the goal."""

import numpy as np
from scipy.special import ndtri

from refimpl.errors import ComputationError
from refimpl.float64.arrays import TINY, Floats
from refimpl.float64.unconditional.binomial import Integers
from refimpl.float64.unconditional.supremum import highest_peak
from refimpl.float64.unconditional.tails import Trial

_OVERSHOOT = 1e-13
"""Each step goes this far past the predicted root, so that the bracket closes from both sides."""
_BRACKET = 3 * _OVERSHOOT
_MOST_ROUNDING = 1e-12
_SLOPE_STEP = 1e-7
_INSIDE = 1 - 2**-50
_NEWTON_STEPS = 12
"""After so many, every other step bisects."""
_MOST_STEPS = 140
_FIRST_ANGLES = np.linspace(0, np.pi, 33)
_LOCAL_STEPS = 5
_ANGLE_STEP = 2e-5
_STENCIL = _ANGLE_STEP * np.array([-1, 0, 1])
_LONGEST_TURN = _FIRST_ANGLES[1] / _ANGLE_STEP


def crossing(trial: Trial, stairs: Integers, low: Floats, high: Floats, start: Floats) -> Floats:
    """Return each tail's root, which lies between `low` and `high`.

    The supremum rises with the difference, and only a global maximum moves the lower end.
    """
    roots = np.empty(len(stairs))
    rows = np.arange(len(stairs))
    at, high = _follow_one_peak(trial, stairs, low, high, _within(start, low, high))
    for step in range(_MOST_STEPS):
        peak = highest_peak(trial, stairs, at, trial.goal, sharp=True)
        pair = _with_neighbour(at)
        chance = _chance(trial, stairs, pair, peak.angle[:, None])[..., 0]
        root, above = _newton(trial, pair, chance), chance[:, 0] > trial.goal
        low, high = np.where(above, low, at), np.where(above, at, high)
        if (done := high - low <= _BRACKET).any():
            if trial.less_one:  # only a goal near 1 can be small beside the rest of the series
                slope = (np.diff(chance) / np.diff(pair))[:, 0]
                if (peak.rounding > _MOST_ROUNDING * slope)[done].any():
                    raise ComputationError("the level is too near 0 for float64. Give digits.")
            roots[rows[done]] = np.fmin(np.fmax(root, low), high)[done]
            if done.all():
                return roots
            rows, stairs, low, high = rows[~done], stairs[~done], low[~done], high[~done]
            root, above = root[~done], above[~done]
        if step >= _NEWTON_STEPS and step % 2:
            root = (low + high) / 2
        at = _within(root + np.where(above, -_OVERSHOOT, _OVERSHOOT), low, high)
    raise ComputationError(
        f"the search for an exact limit did not converge at n1={trial.n1}, n2={trial.n2}. "
        "Give digits to use the other engine."
    )


def _follow_one_peak(
    trial: Trial, stairs: Integers, low: Floats, high: Floats, at: Floats
) -> tuple[Floats, Floats]:
    """Return a point just below the root of the likeliest peak, and a new upper end.

    This is cheap and usually leaves one global search to do. It cannot mislead: any probability
    above the goal bounds the root from above, and the lower end stays where it is.
    """
    angle = _FIRST_ANGLES[trial.chance(stairs, at, _FIRST_ANGLES).argmax(axis=1)]
    for _ in range(_LOCAL_STEPS):
        pair = _with_neighbour(at)
        before, chance, after = _chance(trial, stairs, pair, angle[:, None] + _STENCIL).T
        high = np.where(chance[0] > trial.goal, at, high)
        # The top of the parabola through the three angles, at each of the two differences.
        slope, bend = (after - before) / 2, np.maximum(2 * chance - before - after, TINY)
        with np.errstate(over="ignore"):
            turn = np.minimum(np.maximum(slope / bend, -_LONGEST_TURN), _LONGEST_TURN)
        root = _newton(trial, pair, (chance + slope * turn / 2).T)
        last, at = at, _within(root + _OVERSHOOT, low, high + _OVERSHOOT)
        turn = turn[0] + (turn[1] - turn[0]) * (at - last) / (pair[:, 1] - last)
        angle = angle + _ANGLE_STEP * np.minimum(np.maximum(turn, -_LONGEST_TURN), _LONGEST_TURN)
        at = np.minimum(at, high)
    return _within(at - 2 * _OVERSHOOT, low, high), high


def _within(at: Floats, low: Floats, high: Floats) -> Floats:
    """Each point if it lies inside its bracket, and otherwise the middle."""
    at = np.where((low < at) & (at < high), at, (low + high) / 2)
    inside: Floats = np.minimum(np.maximum(at, -_INSIDE), _INSIDE)
    return inside


def _with_neighbour(at: Floats) -> Floats:
    """Each difference beside one a little nearer 0, for a slope."""
    pair = at.repeat(2).reshape(-1, 2)
    pair[:, 1] -= np.copysign(np.maximum(_SLOPE_STEP * (1 - np.abs(at)), 1 - _INSIDE), at)
    return pair


def _chance(trial: Trial, stairs: Integers, pair: Floats, angles: Floats) -> Floats:
    """The probabilities by tail, by difference of the pair and by angle."""
    chance = trial.chance(stairs.repeat(2, axis=0), pair.ravel(), angles.repeat(2, axis=0))
    return chance.reshape(len(pair), 2, -1)


def _newton(trial: Trial, pair: Floats, chance: Floats) -> Floats:
    """Predict the root. The probit of the probability is nearly linear in atanh(difference)."""
    with np.errstate(all="ignore"):  # a probability of 0 or 1 gives NaN, and the caller bisects
        miss, near_miss = (ndtri(np.abs(chance)) - ndtri(abs(trial.goal))).T
        x, near_x = np.arctanh(pair).T
        root: Floats = np.tanh(x - miss * (near_x - x) / (near_miss - miss))
    return root
