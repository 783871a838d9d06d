"""Increments and samples with a known truth, made without the project's growth code."""

import math
from datetime import date

import numpy as np

from elefan_tui.data.increments import Increments
from elefan_tui.data.lengths import LengthFrequencies
from elefan_tui.library.entries import read_data_set
from elefan_tui.library.store import sample_folder


def sample_file(name):
    return read_data_set(sample_folder() / f"{name}.elefan")


def second_length(l1, t1, t2, linf, k, c=0.0, wp=0.0):
    """Pauly and Gaschütz's curve, written out."""
    swing = c / (2 * math.pi) * (np.sin(2 * math.pi * (t2 - wp + 0.5)) - np.sin(2 * math.pi * (t1 - wp + 0.5)))
    return linf - (linf - l1) * np.exp(-k * (t2 - t1 + swing))


def tagged(linf=50.0, k=0.5, c=0.0, wp=0.0, *, fish=60, noise=0.0, seed=1, longest=0.8, name="TAGGED"):
    random = np.random.default_rng(seed)
    l1, t1 = random.uniform(0.2 * linf, 0.8 * linf, fish), 2020 + random.uniform(0, 1, fish)
    t2 = t1 + random.uniform(longest / 4, longest, fish)
    l2 = second_length(l1, t1, t2, linf, k, c, wp) + random.normal(0, noise, fish)
    return Increments(name=name, l1=l1, t1=t1, l2=l2, t2=t2)


def at_large(*rows, name="AT LARGE"):
    """Rows of L1, L2 and days."""
    l1, l2, days = np.array(rows, dtype=float).T
    return Increments(name=name, dated=False, l1=l1, t1=0 * days, l2=l2, t2=days / 365)


def normal_groups(*samples, width=1.0, classes=60, name="GROUPS"):
    """Exact normal frequencies, two months apart. A sample is a list of (mean, sd, fish)."""
    lengths = width * (np.arange(classes) + 0.5)
    counts = [
        sum(
            n * width / (sd * math.sqrt(2 * math.pi)) * np.exp(-((lengths - mean) ** 2) / (2 * sd**2))
            for mean, sd, n in groups
        )
        for groups in samples
    ]
    days = tuple(date(2020, 1 + 2 * index, 15) for index in range(len(samples)))
    return LengthFrequencies(name=name, class_width=width, midlengths=lengths, dates=days, counts=np.round(counts, 6))
