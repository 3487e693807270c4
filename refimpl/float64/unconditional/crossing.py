"""The difference at which the supremum of a fixed tail's probability passes the goal."""

import numpy as np
from scipy.special import ndtri

from refimpl.errors import ComputationError
from refimpl.float64.arrays import Floats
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


def crossing(trial: Trial, stairs: Integers, low: Floats, high: Floats, start: Floats) -> Floats:
    """Return each tail's root, which lies between `low` and `high`.

    The supremum rises with the difference, and the bracket moves only on a global maximum.
    """
    roots = np.empty(len(stairs))
    rows = np.arange(len(stairs))
    at = np.clip(start, -_INSIDE, _INSIDE)
    for step in range(_MOST_STEPS):
        peak = highest_peak(trial, stairs, at, trial.goal, sharp=True)
        chance, root, slope = _newton(trial, stairs, at, peak.angle)
        above = chance > trial.goal
        low, high = np.where(above, low, at), np.where(above, at, high)
        if (done := high - low <= _BRACKET).any():
            # Only a goal near 1 can be small beside the rest of the series.
            if trial.less_one and (peak.rounding > _MOST_ROUNDING * slope)[done].any():
                raise ComputationError("the level is too near 0 for float64. Give digits.")
            roots[rows[done]] = np.fmin(np.fmax(root, low), high)[done]
            if done.all():
                return roots
            rows, stairs, low, high = rows[~done], stairs[~done], low[~done], high[~done]
            root, above = root[~done], above[~done]
        at = root + np.where(above, -_OVERSHOOT, _OVERSHOOT)
        trusted = (low < at) & (at < high) & (step < _NEWTON_STEPS or step % 2 == 0)
        at = np.minimum(np.maximum(np.where(trusted, at, (low + high) / 2), -_INSIDE), _INSIDE)
    raise ComputationError(
        f"the search for an exact limit did not converge at n1={trial.n1}, n2={trial.n2}. "
        "Give digits to use the other engine."
    )


def _newton(
    trial: Trial, stairs: Integers, at: Floats, angle: Floats
) -> tuple[Floats, Floats, Floats]:
    """Return the probability at the peak, the root that its slope predicts, and the slope.

    The probit of the probability is nearly linear in atanh of the difference.
    """
    beside = at - np.copysign(np.maximum(_SLOPE_STEP * (1 - np.abs(at)), 1 - _INSIDE), at)
    pair = np.stack([at, beside], axis=1)
    chance = trial.chance(stairs.repeat(2, axis=0), pair.ravel(), angle.repeat(2)[:, None])
    chance = chance.reshape(-1, 2)
    with np.errstate(all="ignore"):  # a probability of 0 or 1 gives NaN, and the caller bisects
        miss = ndtri(np.abs(chance)) - ndtri(abs(trial.goal))
        x = np.arctanh(pair)
        root = np.tanh(x[:, 0] - miss[:, 0] * (x[:, 1] - x[:, 0]) / (miss[:, 1] - miss[:, 0]))
    return chance[:, 0], root, (chance[:, 1] - chance[:, 0]) / (beside - at)
