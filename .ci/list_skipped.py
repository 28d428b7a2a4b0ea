"""Lists the checks and tests that were skipped, and why. Of a test that ran twice, the last report counts."""

import re
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

CHECKS = Path("target/ci/reports/skipped-checks.txt")
REPORTS = ("*/target/*-reports/TEST-*.xml", "*/*/target/*-reports/TEST-*.xml", "target/ci/reports/TEST-*.xml")


def skipped_tests() -> Counter[tuple[str, str]]:
    found: Counter[tuple[str, str]] = Counter()
    for report in (file for pattern in REPORTS for file in Path().glob(pattern)):
        for case in ElementTree.parse(report).iter("testcase"):
            for skipped in case.iter("skipped"):
                reason = (skipped.get("message") or skipped.text or "").strip().partition("\n")[0]
                found[case.get("classname", ""), re.sub(r".*(Assumption failed: | ==> )", "", reason)] += 1
    return found


lines = CHECKS.read_text().splitlines() if CHECKS.exists() else []
lines += [f"{suite} ({count}): {reason}" for (suite, reason), count in sorted(skipped_tests().items())]
print("\n".join(lines) or "Nothing.")
