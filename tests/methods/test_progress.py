"""Work in the background gives its result or its error, and stops when nobody waits for it."""

import threading

import pytest

from elefan_tui.errors import InputError, Stopped
from elefan_tui.methods.progress import core_count, in_background, no_progress, on_all_cores


def test_the_work_runs_beside_the_caller_and_reports_its_progress():
    may_end, seen = threading.Event(), []

    def work(progress):
        progress(0.5)
        assert may_end.wait(30)
        return 7

    def watch(fraction):
        seen.append(fraction)
        if fraction:
            may_end.set()

    with in_background(work) as result:
        assert result(watch) == 7
    assert seen[-1] == 0.5


def test_an_error_of_the_work_reaches_the_caller():
    def work(progress):
        raise InputError("No peaks.")

    with in_background(work) as result, pytest.raises(InputError, match="No peaks"):
        result(no_progress)


def test_the_work_ends_when_the_user_stops():
    ended = threading.Event()

    def endless(progress):
        try:
            while True:
                progress(0.0)
        finally:
            ended.set()

    def stop(fraction):
        raise Stopped

    with pytest.raises(Stopped), in_background(endless) as result:
        result(stop)
    assert ended.is_set()


def test_jobs_on_all_cores_may_each_spread_work_in_the_background():
    def job(number):
        with in_background(lambda progress: on_all_cores(abs, [-number, -1], progress)) as result:
            return sum(result(no_progress))

    numbers = range(2 * core_count())
    assert on_all_cores(job, numbers) == [number + 1 for number in numbers]
