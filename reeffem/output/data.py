"""A result as plain data: what `--json` prints."""

from dataclasses import asdict
from typing import Any

from reeffem.output.conditions import Condition, conditions
from reeffem.output.provenance import provenance
from reeffem.result import Result
from reeffem.result.case import CaseResult, MemberResult
from reeffem.result.check import Check, Finding
from reeffem.result.sea import Fatigue, Stability


def to_dict(result: Result) -> dict[str, Any]:
    """The whole result, ready for `json.dumps`."""
    return {
        "format": result.format,
        "name": result.name,
        "verdict": result.verdict,
        "utilisation": result.utilisation,
        "safe_velocity_m_s": result.safe_velocity_m_s,
        "governing": result.governing and _finding(result.governing),
        "failures": [_finding(each) for each in result.failures],
        "unchecked": list(map(str, result.unchecked)),
        "covers": list(result.covers),
        "not_run": list(result.not_run),
        "departures": [asdict(each) for each in result.departures],
        "warnings": list(map(str, result.warnings)),
        "reef": asdict(result.reef),
        "cases": [_case(case) for case in result.cases],
        "detailing": [_finding(each) for each in result.detailing],
        "stability": result.stability and _stability(result.stability),
        "corrosion": result.corrosion and asdict(result.corrosion),
        "fatigue": result.fatigue and _fatigue(result.fatigue),
        "conditions": [_condition(row) for row in conditions(result)],
        "provenance": provenance(result.model),
    }


def _case(case: CaseResult) -> dict[str, Any]:
    optional = {
        "impact": case.impact and asdict(case.impact),
        "slings_kn": case.slings_kn,
        "flow": case.flow and asdict(case.flow),
        "slope_deg": case.slope_deg,
    }
    return {
        "name": str(case.name),
        "situation": case.situation,
        "utilisation": case.utilisation,
        "buckling_factor": case.buckling_factor,
        "state": str(case.state),
        "governing": case.governing and _finding(case.governing),
        **{key: value for key, value in optional.items() if value},
        "states": [
            {key: value for key, value in vars(state).items() if value is not None}
            for state in case.states
        ],
        "reactions": {node: list(values) for node, values in case.reactions.items()},
        "displacements": {node: list(values) for node, values in case.displacements.items()},
        "members": {name: _member(member) for name, member in case.members.items()},
    }


def _member(member: MemberResult) -> dict[str, Any]:
    checks = {name: _check(check) for name, check in member.checks.items()}
    return vars(member) | {"axial_kn": list(member.axial_kn), "checks": checks}


def _check(check: Check) -> dict[str, Any]:
    return {
        "demand": check.demand,
        "limit": check.limit,
        "unit": check.unit,
        "ratio": check.ratio,
        "passes": check.passes,
        "at_m": check.at_m,
        "state": check.state,
    }


def _check_with_working(check: Check) -> dict[str, Any]:
    return _check(check) | {
        "title": str(check.rule.title),
        "clause": str(check.rule.clause),
        "standing": check.rule.standing,
        "working": [list(step) for step in check.working],
        "values": dict(check.values),
    }


def _finding(finding: Finding) -> dict[str, Any]:
    subject = "section" if finding.case == "detailing" else "member"
    return {
        "case": str(finding.case),
        subject: finding.subject,
        "check": finding.check.name,
    } | _check_with_working(finding.check)


def _stability(stability: Stability) -> dict[str, Any]:
    return {
        "force_kn": stability.force_kn,
        "sliding": stability.sliding,
        "overturning": stability.overturning,
        "required": list(stability.required),
        "passes": stability.passes,
        "checks": {name: _check_with_working(check) for name, check in stability.checks.items()},
        "flows": {name: asdict(flow) for name, flow in stability.flows.items()},
        "milder_sea": stability.milder_sea and _stability(stability.milder_sea),
    }


def _fatigue(fatigue: Fatigue) -> dict[str, Any]:
    return {
        "damage": fatigue.damage,
        "member": fatigue.member,
        "stress_ranges_mpa": list(fatigue.stress_ranges_mpa),
        "passes": fatigue.passes,
    }


def _condition(row: Condition) -> dict[str, Any]:
    return {
        "key": row.key,
        "value": row.value,
        "default": row.standing is not None,
        "standing": row.standing,
    }
