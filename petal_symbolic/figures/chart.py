"""Curves of a distance against the step, on a logarithmic scale."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count
from math import ceil, floor, isfinite, log10

from .scene import (
    BLACK,
    BLUE,
    FAINT,
    GREEN,
    ORANGE,
    PURPLE,
    RED,
    Label,
    Line,
    Pen,
    Scene,
    formula_label,
    resizable,
    text_label,
)

# They differ in their dashes too, for print without colour.
PENS = (
    Pen(BLUE, 1.2),
    Pen(RED, 1.0, (5, 2)),
    Pen(GREEN, 1.0, (5, 1.5, 1, 1.5)),
    Pen(PURPLE, 1.0, (1, 1.5)),
    Pen(ORANGE, 1.0, (2.5, 1.5)),
    Pen(BLACK, 0.7),
)

Curve = tuple[str, Pen, Sequence[float]]

_MARGINS, _ASPECT, _TICK = 60.0, 17 / 28, 3.0
_MOST_POINTS = 200
_HIGHEST_POWER = 3


def convergence_chart(curves: Sequence[Curve], least: float) -> Scene:
    """Each curve has a title, a pen and its values from step 0 on. The scale goes no lower than `least`."""
    return resizable(partial(_chart, curves, least))


def _chart(curves: Sequence[Curve], least: float, room: float) -> Scene:
    width = room - _MARGINS
    height = width * _ASPECT
    steps = max(1, *(len(values) - 1 for _, _, values in curves))
    powers = [[_power(value) for value in values] for _, _, values in curves]
    top = min(ceil(max(map(max, powers)) - 1e-9), _HIGHEST_POWER)
    bottom = min(top - 1, floor(max(min(map(min, powers)), log10(least)) + 1e-9))

    def place(step: float, power: float) -> complex:
        return complex(width * step / steps, height * (power - bottom) / (top - bottom))

    scene = Scene()
    stride = _stride(top - bottom, 8)
    for power in range(top - top % stride, bottom - 1, -stride):
        scene.lines.append(Line((place(0, power), place(steps, power)), Pen(FAINT)))
        scene.lines.append(Line((place(0, power), place(0, power) - _TICK)))
        label = formula_label(("^", 10, power) if power else 1)
        scene.labels.append(label.at(place(0, power) - _TICK - 2 - label.width / 2))
    for step in range(0, steps + 1, _stride(steps, 7)):
        scene.lines.append(Line((place(step, bottom), place(step, bottom) - _TICK * 1j)))
        scene.labels.append(formula_label(step).at(place(step, bottom) - (_TICK + 7) * 1j))
    scene.lines.append(Line(tuple(place(x, y) for x, y in ((0, top), (0, bottom), (steps, bottom)))))
    for (_, pen, _), values in zip(curves, powers, strict=True):
        scene.lines.append(Line(tuple(place(*point) for point in _visible(values, bottom, top)), pen))
    title = text_label("normalised distance from the average")._replace(upward=True)
    scene.labels.append(title.at(complex(scene.box().left - 7, height / 2)))
    scene.labels.append(text_label("step").at(complex(width / 2, -23)))
    _add_legend(scene, [(text_label(title), pen) for title, pen, _ in curves], width, height)
    return scene


def _power(value: float) -> float:
    return log10(max(value, 1e-320)) if isfinite(value) else 320


def _stride(span: int, most: int) -> int:
    """The least of 1, 2, 5, 10, 20, ... that cuts the span into at most that many parts."""
    strides: Iterator[int] = (lead * 10**power for power in count() for lead in (1, 2, 5))
    return next(stride for stride in strides if stride * most >= span)


def _visible(powers: Sequence[float], bottom: int, top: int) -> Iterator[tuple[float, float]]:
    """Points of a curve, closer together where it starts and bends most, until it leaves the scale."""
    last = next((step for step, power in enumerate(powers) if not bottom <= power <= top), len(powers)) - 1
    steps = {round(last * (point / _MOST_POINTS) ** 2) for point in range(_MOST_POINTS + 1)}
    yield from ((step, powers[step]) for step in sorted(steps))
    if last + 1 < len(powers):
        edge = bottom if powers[last + 1] < bottom else top
        yield last + (edge - powers[last]) / (powers[last + 1] - powers[last]), edge


def _add_legend(scene: Scene, entries: Sequence[tuple[Label, Pen]], width: float, height: float) -> None:
    """Above the axes, where no curve can run into it, in two columns if they fit."""
    rows = (len(entries) + 1) // 2
    left, right = (
        max((label.width + 35 for label, _ in half), default=0) for half in (entries[:rows], entries[rows:])
    )
    rows = rows if left + right <= width + 10 else len(entries)
    for position, (label, pen) in enumerate(entries):
        column, row = divmod(position, rows)
        start = complex(column * left, height + 12 * (rows - row))
        scene.lines.append(Line((start, start + 24), pen))
        scene.labels.append(label.at(start + 29 + label.width / 2)._replace(flush_left=True))
