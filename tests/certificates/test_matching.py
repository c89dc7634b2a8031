from dataclasses import replace

import numpy as np

from dynbaker.certificates.checker import Certificate
from dynbaker.certificates.matching import difference
from dynbaker.model.snapshot import Snapshot
from tests.certificates.made import SAMPLE, read


def test_each_kind_of_difference_is_named_and_order_is_none():
    proved, graph = Certificate(SAMPLE.read_text().splitlines()), read(SAMPLE)

    def found(**changes):
        return difference(proved, replace(graph, **changes))

    assert (
        found(names=graph.names[::-1], weights=graph.weights[::-1], edges=7 - graph.edges) is None
    )
    assert found(names=list("abcdefgz")) == "the certificate lacks the vertex 'z'"
    assert found(weights=[2, *graph.weights[1:]]) == "'a' weighs 2.5 in the certificate, not 2"
    assert found(edges=graph.edges[1:]) == "only the certificate has the edge between 'a' and 'b'"
    more = np.vstack([graph.edges, np.int32([7, 0])])
    assert found(edges=more) == "the certificate lacks the edge between 'a' and 'h'"
    empty = Snapshot([], graph.edges[:0], [])
    assert difference(proved, empty) == "only the certificate has the vertex 'a'"
