"""The characters that ITU's pages use, and their plain spellings."""

from __future__ import annotations

import re

GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        [
            *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa"),
            *("wavelength", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi"),
            *("omega", "Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega"),
        ],
        strict=True,
    )
)

MINUS_SIGNS = "−–—‐‑‒﹣－"
SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+", strict=True))

# PDFs and Word files keep the Symbol font's glyph at byte b as U+F000 + b.
_SYMBOL_FONT = {
    **{chr(0xF000 + ord(c)): c for c in " !%()+,-./0123456789:;<=>[]{|}*"},
    **{
        chr(0xF000 + ord(latin)): greek
        for latin, greek in zip(
            "abgdezhqiklmnxprstufjcywGDQLXPSFYW", "αβγδεζηθικλμνξπρστυφφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True
        )
    },
    **dict(zip("\uf0a3\uf0b3\uf0b4\uf0b0\uf0b1\uf0bb\uf040\uf0d6\uf0d7\uf0a2", "≤≥×°±≈≈√·′", strict=True)),
}
_LOOKALIKES = {
    **dict.fromkeys(MINUS_SIGNS, "-"),
    **dict(zip("ϕϑϵµ⩽⩾≦≧º˚⋅∙∗∕⁄≅", "φθεμ≤≥≤≥°°··*//≈", strict=True)),
    **dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True)),
    **dict.fromkeys("\u00a0\u2002\u2003\u2009\u202f", " "),
}
_UNIFIED = str.maketrans({**_SYMBOL_FONT, **_LOOKALIKES})
_GREEK_LETTER = re.compile(f"([{''.join(GREEK)}])(?=(\\w)?)")


def unify(text: str) -> str:
    """One spelling for each sign and letter; the length stays the same."""
    return text.translate(_UNIFIED)


def plain_name(name: str) -> str:
    """The ASCII name of a symbol: `φm` and `φ_m` are `phi_m`, `λ` is `wavelength`."""
    spelt = _GREEK_LETTER.sub(lambda m: GREEK[m[1]] + ("_" if m[2] and m[2] != "_" else ""), unify(name))
    return "wavelength" if spelt == "lambda" else spelt
