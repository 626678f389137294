"""Replaced by interval.py."""

from .interval import Interval

Ball = Interval
