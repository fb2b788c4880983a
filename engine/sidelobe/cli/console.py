"""The standard streams, which may lack characters or lose their reader."""

from __future__ import annotations

import codecs
import errno
import io
import os
import sys
import unicodedata
from typing import TextIO

from sidelobe.support.errors import InputError
from sidelobe.support.notation import GREEK, SUPERSCRIPTS, unify

_SPELL_OUT = "sidelobe-spell-out"
_SPELLINGS = {
    **GREEK,
    **dict(zip("λ°§…√∞→", "lambda deg sec. ... sqrt inf ->".split(), strict=True)),
    **dict(zip("≤≥≠≈±×·÷", "<= >= != ~ +/- x * /".split(), strict=True)),
    **dict(zip("ßæÆøØłŁ", "ss ae AE o O l L".split(), strict=True)),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”″«»", '"'),
}


def prepare() -> None:
    """Makes both streams spell out the characters that their encoding lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_SPELL_OUT)


def _spelling(character: str, before: str) -> str:
    if character in SUPERSCRIPTS:
        return "^" * (before not in SUPERSCRIPTS) + SUPERSCRIPTS[character]
    if known := _SPELLINGS.get(plain := unify(character)):
        return " " * (before.isalnum() and known.isalpha() and plain != "×") + known
    bare = "".join(c for c in unicodedata.normalize("NFKD", plain) if not unicodedata.combining(c))
    return bare if bare.isascii() else f"[U+{ord(character):04X}]"


def _spell_out(error: UnicodeError) -> tuple[str | bytes, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = error.object
    return "".join(_spelling(text[i], text[i - 1 : i]) for i in range(error.start, error.end)), error.end


codecs.register_error(_SPELL_OUT, _spell_out)


def as_shown(text: str) -> str:
    """The text as standard output will show it."""
    encoding = getattr(sys.stdout, "encoding", None)
    return text.encode(encoding, _SPELL_OUT).decode(encoding) if encoding else text


def can_encode(text: str) -> bool:
    return text.isascii() or as_shown(text) == text


def write(stream: TextIO | None, text: str, as_utf8: bool = False) -> None:
    """Writes at once. If the reader has left, the command goes on to its own exit status."""
    if stream is None:
        return
    try:
        if as_utf8 and isinstance(stream, io.TextIOWrapper):
            stream.buffer.write(text.encode(errors=_SPELL_OUT))
        else:
            stream.write(text)
        stream.flush()
    except OSError as error:
        # Later writes, and Python's last flush, must not fail again.
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        # Windows reports a closed pipe as an invalid argument.
        has_left = isinstance(error, ConnectionError) or (os.name == "nt" and error.errno == errno.EINVAL)
        if stream is sys.stdout and not has_left:
            raise InputError(
                f"standard output: cannot write it ({error.strerror}); send it somewhere else"
            ) from None
