"""Daily load shapes in kW, in 96 quarter hours. They are plausible, not measured."""

from datetime import date
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Kind = Literal["home", "shop", "pump", "plant"]
Shape = NDArray[np.float64]

_HOURS = (np.arange(96) + 0.5) / 4


def _bump(centre: float, width: float) -> Shape:
    return np.exp(-(((_HOURS - centre) / width) ** 2))


def _summer(day: date) -> float:
    """1 in mid-July, 0 in mid-January."""
    return (1 + float(np.cos(2 * np.pi * (day.timetuple().tm_yday - 197) / 365))) / 2


def demand(kind: Kind, day: date, noise: np.random.Generator) -> Shape:
    """For a customer of size 1."""
    cooling = _summer(day) ** 2 * _bump(16.5, 4.5) * noise.uniform(0.8, 1.2)
    working = (_HOURS > 7) & (_HOURS < 18) & (day.weekday() < 6)
    match kind:
        case "home":
            heating = (1 - _summer(day)) ** 2 * _bump(6.5, 2)
            appliances = 2.5 * (noise.random(96) < 0.03)
            shape = 0.45 + 0.4 * _bump(7, 1.2) + 0.7 * _bump(19, 2) + 2.8 * cooling + 1.3 * heating + appliances
        case "shop":
            shape = 3 + 8 * working + 9 * cooling
        case "pump":
            shape = 0.3 + 60 * (noise.uniform(3, 7) < _HOURS) * (noise.uniform(11, 14) + 8 * _summer(day) > _HOURS)
        case "plant":
            shape = 280 + 300 * working + 180 * cooling
    return shape * noise.uniform(0.9, 1.1, 96)


def sunshine(day: date, noise: np.random.Generator) -> Shape:
    """For panels of 1 kW."""
    daylight = 10 + 4.3 * _summer(day)
    height = np.cos(np.pi * np.clip((_HOURS - 12.5) / daylight, -0.5, 0.5))
    clouds = 0.6 if noise.random() < 0.25 else 1
    output: Shape = 0.8 * height**1.5 * clouds * noise.uniform(0.95, 1, 96)
    return output
