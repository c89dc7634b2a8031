"""Verdicts as JUnit XML, which CI services show as a test report."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from dynbaker.readers.text.quoting import safe
from dynbaker.support.files import replacing
from dynbaker_cli.regression.verdicts import Verdict

_TAGS = {"failed": "failure", "unusable": "error"}


def write_junit(verdicts: Sequence[Verdict], path: str) -> None:
    # Jenkins fails a report in which no test ran.
    verdicts = verdicts or [Verdict("no case falls to this shard", "passed", "", 0)]
    statuses = [verdict.status for verdict in verdicts]
    totals = {
        "tests": str(len(verdicts)),
        "failures": str(statuses.count("failed")),
        "errors": str(statuses.count("unusable")),
        "time": f"{sum(verdict.seconds for verdict in verdicts):.3f}",
    }
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", totals, name="dynbaker")
    for case, status, reason, seconds, _ in verdicts:
        test = SubElement(
            suite, "testcase", classname="dynbaker", name=safe(case), time=f"{seconds:.3f}"
        )
        if status in _TAGS:
            SubElement(test, _TAGS[status], message=safe(reason)).text = safe(reason)
    indent(root)
    with replacing(path) as file:
        ElementTree(root).write(file, encoding="utf-8", xml_declaration=True)
        file.write(b"\n")
