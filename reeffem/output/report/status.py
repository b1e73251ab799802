"""The mark beside a check, a member, a section or a case."""

from typing import Literal, TypeAlias

from reeffem.result.case import MemberResult
from reeffem.result.check import Check
from reeffem.text import Text, in_context

Status: TypeAlias = Literal["pass", "fail", "unchecked", "incomplete", "not_required"]

STATUS_LABELS: dict[Status, Text] = {
    "pass": Text("OK"),
    "fail": in_context("of one check", "FAIL"),
    "unchecked": Text("Not checked"),
    "incomplete": Text("Incomplete"),
    "not_required": Text("Not required"),
}


def status(subject: Check | MemberResult) -> Status:
    """A member that is not checked in full can fail, but never pass."""
    if isinstance(subject, Check):
        return "pass" if subject.passes else "fail"
    if not all(check.passes for check in subject.checks.values()):
        return "fail"
    return "unchecked" if subject.utilisation is None else "pass"
