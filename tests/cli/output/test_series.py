from types import SimpleNamespace

import numpy as np

from dynbaker.model.updates import Update
from dynbaker_cli.output.series import MOST_SPANS, Series
from dynbaker_cli.steps import Step


def test_thinning_keeps_every_extreme_and_every_epoch():
    values, times = np.random.default_rng(0).integers(1, 10**6, (2, 20_001)).tolist()
    scheme = SimpleNamespace(epochs=1)
    series = Series([scheme])
    series.add(Step(0, None, False, 10**9, [(1, 2)], True))
    for number in range(1, len(values)):
        scheme.epochs += number in (77, 12_345)
        series.note_epochs(number)
        answers = [(values[number], values[number] + 5)]
        series.add(Step(number, Update("add", 1, 2), True, times[number], answers, True))
        assert len(series.spans) <= MOST_SPANS + 1
    assert series.spans[-1].last == 20_000
    for before, span in zip(series.spans, series.spans[1:], strict=False):
        steps = slice(before.last + 1, span.last + 1)
        (extent,) = span.extents
        assert (extent.low, extent.high) == (min(values[steps]), max(values[steps]) + 5)
        assert (span.quickest, span.slowest) == (min(times[steps]), max(times[steps]))
        assert (span.total, extent.value) == (sum(times[steps]), values[span.last])
        assert extent.epoch == any(before.last < start <= span.last for start in (77, 12_345))
