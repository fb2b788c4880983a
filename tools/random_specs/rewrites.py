"""Rewrites that leave a spec's meaning as it was."""

from __future__ import annotations

import ast
import copy
import re
from collections.abc import Callable

from random_specs.draft import PEAK, UnsuitableError, formula_places, nodes
from random_specs.formulas import parse, write
from random_specs.triggers import Plot

MIRRORED: dict[type, type[ast.cmpop]] = {ast.Lt: ast.Gt, ast.LtE: ast.GtE, ast.Gt: ast.Lt, ast.GtE: ast.LtE}


def descriptions(plot: Plot) -> None:
    plot.draft.spec["title"] = "Described anew"
    plot.draft.pattern["ref"] = "recommends 7"
    for parameter in plot.draft.spec["parameters"].values():
        parameter["about"] = "put in other words"


def helper(plot: Plot) -> None:
    derived = plot.draft.spec["derived"]
    derived[PEAK] = plot.draft.add("derived", "helper", derived[PEAK])


def renamed(plot: Plot) -> None:
    spec = plot.draft.spec
    for node, key in formula_places(spec):
        node[key] = re.sub(rf"\b{PEAK}\b", "G_peak", node[key])
    spec["derived"]["G_peak"] = spec["derived"].pop(PEAK)


def reordered_terms(plot: Plot) -> None:
    segment = plot.site().segment
    match parse(segment["gain"]):
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
            sign = "-" if isinstance(op, ast.Sub) else ""
            segment["gain"] = f"{sign}({write(right)}) + ({write(left)})"
        case _:
            raise UnsuitableError


def factored(plot: Plot) -> None:
    segment = plot.site().segment
    segment["gain"] = f"2*(({segment['gain']})/2 + 1.5) - 3"


def mirrored(plot: Plot) -> None:
    """Turns a comparison round: x > 0 becomes 0 < x."""
    places = [
        (node, key) for node, key in formula_places(plot.draft.spec) if key in ("when", "range", "require")
    ]
    if not places:
        raise UnsuitableError
    node, key = plot.rng.choice(places)
    tree = copy.deepcopy(parse(node[key]))
    for part in ast.walk(tree):
        if isinstance(part, ast.Compare):
            part.left, *part.comparators = [part.left, *part.comparators][::-1]
            part.ops = [MIRRORED[type(op)]() for op in reversed(part.ops)]
    node[key] = write(tree)


def reordered_cases(plot: Plot) -> None:
    lists = [node["cases"] for node in nodes(plot.draft.spec) if "cases" in node]
    if not lists:
        raise UnsuitableError
    plot.rng.choice(lists).reverse()


def reordered_definitions(plot: Plot) -> None:
    spec = plot.draft.spec
    if len(spec["derived"]) < 2:
        raise UnsuitableError
    spec["derived"] = dict(reversed(spec["derived"].items()))


REWRITES: dict[str, Callable[[Plot], None]] = {
    "descriptions": descriptions,
    "a helper quantity": helper,
    "a quantity renamed": renamed,
    "terms reordered": reordered_terms,
    "a formula rearranged": factored,
    "a comparison turned round": mirrored,
    "disjoint cases reordered": reordered_cases,
    "definitions reordered": reordered_definitions,
}
