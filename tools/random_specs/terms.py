"""Terms that use format 2. Each has a value, or a null, in every direction, and declares any jump."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

from random_specs import knobs
from random_specs.binding import Node
from random_specs.draft import Draft, Knob, either
from random_specs.evaluation import range_of
from random_specs.formulas import evaluate, number
from random_specs.knobs import add_knob


@dataclass(frozen=True)
class Angle:
    name: str
    low: float
    high: float

    @staticmethod
    def of(draft: Draft, name: str) -> Angle:
        return Angle(name, *(evaluate(end, float) for end in range_of(draft.spec, name).ends))

    def at(self, share: float) -> float:
        return round(self.low + share * (self.high - self.low))

    def inside(self, rng: Random) -> float:
        return self.at(rng.choice([0.2, 0.35, 0.5, 0.8]))


def some_angle(draft: Draft, rng: Random) -> Angle:
    """The step into a table is declared by a formula, so beside a table no term may hold the main angle."""
    names = [name for name in draft.spec["angles"] if name != "phi" or not draft.sites("points")]
    return Angle.of(draft, rng.choice(names))


def stretch(draft: Draft, rng: Random) -> str:
    """A factor from 1 to 2."""
    if rng.random() < 0.4:
        return "1"
    share = rng.choice([knob.share for knob in draft.knobs if not knob.is_angle])
    return draft.add("derived", "w", f"1 + {share}")


def three_cases(draft: Draft, rng: Random, angle: Angle) -> list[Node]:
    """Continuous cases, in the order of a variable that follows the angle."""
    x, centre, quarter = angle.name, number(angle.inside(rng)), (angle.high - angle.low) / 4
    kind = rng.choice(["plain", "plain", "distance", "distance", "cosine"])
    if kind == "plain":
        v, a, b = x, number(angle.at(0.3)), number(angle.at(rng.choice([0.5, 0.7])))
        values = [f"({v} - {a})/10", f"-6*({v} - {a})/({b} - {a})", f"-6 - ({v} - {b})^2/1000"]
    elif kind == "distance":
        v, a, b = f"abs({x} - {centre})/{stretch(draft, rng)}", number(quarter / 5), number(quarter * 0.8)
        v = draft.add("derived", "v", v) if rng.random() < 0.7 else v
        values = [f"-3*({v}/{a})^2", f"-3 - 10*log({v}/{a})", f"-3 - 10*log(4) - 3*log({v}/{b})"]
    else:
        v, a, b = f"cos({x})", "0.3", "0.8"
        values = [f"{v} - 0.3", f"4*({v} - 0.3)", "2"]
    whens = rng.choice(
        [
            (f"{v} < {a}", f"{a} <= {v} < {b}", f"{v} >= {b}"),
            (f"{v} <= {a}", f"{v} > {a} and {v} <= {b}", f"not {v} <= {b}"),
            (f"{v} < {a}", f"{a} <= {v} <= {b}", f"2*({v}) > 2*{b}"),
        ]
    )
    return [{"when": when, "value": value} for when, value in zip(whens, values, strict=True)]


def piecewise(draft: Draft, rng: Random) -> str:
    cases = three_cases(draft, rng, some_angle(draft, rng))
    if rng.random() < 0.3:
        size = rng.choice([-9, -0.25, 2])
        cases[2] |= {
            "value": f"{cases[2]['value']} + {number(size)}",
            "step": {"size": size, "why": "as printed"},
        }
    else:
        rng.shuffle(cases)
    return draft.add("derived", "g", {"cases": cases})


def _phase(draft: Draft, rng: Random) -> str:
    """A quantity that passes through zero."""
    angle = some_angle(draft, rng)
    x = f"({angle.name} - {number(rng.choice([0, angle.inside(rng)]))})"
    u = rng.choice([f"{x}/8", f"6*sin({x})", f"{stretch(draft, rng)}*{x}/8"])
    return draft.add("derived", "u", u) if rng.random() < 0.6 else f"({u})"


def removable(draft: Draft, rng: Random) -> str:
    forms = (
        "2*J1(@)/@",
        "sin_rad(@)/@",
        "(sin_rad(@)/@)^2",
        "(1 - cos_rad(@))/@",
        "cos_rad(@)/(1 - (2*@/pi)^2)",
        "J1(@)/(1 - (@/J1_zero(1))^2)",
        "10*log(0.01 + (2*J1(@)/@)^2)",
    )
    return rng.choice(forms).replace("@", _phase(draft, rng))


def special(draft: Draft, rng: Random) -> str:
    forms = (
        "3*J0(@)",
        "10*log(1.5 + J1(@))",
        "sqrt(1 + sinc(@))",
        "asin(sin_rad(@)/2)/10",
        "acos(cos_rad(@)*0.9)/30",
        "acos(1/(1 + @^2))/30",
        "atan(@)/20",
        "atan2(@, 2)/20",
        "acosh(1 + abs(@))",
    )
    return rng.choice(forms).replace("@", _phase(draft, rng))


def null(draft: Draft, rng: Random) -> str:
    forms = (
        "20*log(abs(@))",
        "10*log(sin_rad(@)^2)",
        "20*log(abs(J0(@)))",
        "max(20*log(abs(@)), -30)",
        "20*log(abs(2*J1(@)/@))",
    )
    return rng.choice(forms).replace("@", _phase(draft, rng))


def series(draft: Draft, rng: Random) -> str:
    forms = (
        "sum(cos_rad(i*@)/i, i, 1, {N})",
        "sum(sqrt({N} - i)/(2*i - 1), i, 1, {N})/10",
        "product(1 - cos_rad(@)/(i + 1)^2, i, 1, {N})",
        "sum(log(i + @^2), i, 1, 3)",
        "abs(sum(exp(j*i*@), i, 1, {N}))/{N}",
        "20*log(abs(sum(exp(j*(i - 1)*@)/sqrt({N}), i, 1, {N})))",
        "10*log(1 + abs(sum(exp(j*i*@)/i, i, 1, {N}))^2)",
    )
    count = add_knob(draft, rng, knobs.count)
    return rng.choice(forms).format(N=count.formula).replace("@", _phase(draft, rng))


def look_up(draft: Draft, rng: Random) -> str:
    knob = add_knob(draft, rng, knobs.with_choices, knobs.count)
    if len(knob.choices) > 5:
        cases = [
            {"when": f"{knob.formula} {test}", "value": str(k)}
            for k, test in enumerate(("<= 2", "== 3", ">= 4"))
        ]
        return draft.add("derived", "a", {"cases": cases})
    table = {f"{value:g}": str(rng.randint(-5, 5)) for value in knob.choices}
    return draft.add("derived", "a", {"by": knob.formula, "table": table})


def asked(draft: Draft, rng: Random) -> str:
    knob = add_knob(draft, rng, knobs.with_default)
    return draft.add("derived", "told", either(f"given({knob.formula})", "value", knob.share, "-1", rng))


def given_table(draft: Draft, rng: Random) -> str:
    """The scope keeps the table over the whole of the main angle. It is no term beside a written table."""
    if draft.sites("points"):
        return "0"
    axis, name = Angle.of(draft, "phi"), draft.parameter("curve", table=True)
    draft.require(f"first_angle({name}) == {number(axis.low)}")
    draft.require(f"last_angle({name}) >= {number(axis.high)}")

    def ways(value: float, rng: Random) -> Node:
        return {name: [[axis.low, 1], [axis.inside(rng), value], [axis.high, -2]]}

    draft.knobs.append(replace(Knob(name, -5, 5, "0.5", choices=(-5, 0, 5)), ways=ways))
    return f"interpolate({name}, phi)"


TERMS: tuple[Callable[[Draft, Random], str], ...] = (
    *(piecewise, piecewise, piecewise, removable, removable, special, special, null, series, series),
    *(look_up, asked, given_table),
)
