"""The one place where users' files are read and written."""

from __future__ import annotations

import codecs
import contextlib
import os
import re
import shutil
import sys
import uuid
import warnings
from pathlib import Path

from sidelobe.support.errors import InputError, SidelobeWarning

PathLike = str | os.PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DESCRIPTOR = re.compile(r"(?:/dev|/proc/(\d+)(?:/task/\d+)?)/fd/(\d{1,9})")
_MAX_LINKS = 40


def read_bytes(path: PathLike, limit: int) -> bytes:
    """The file's content, refused unread if it is larger than `limit` bytes."""
    try:
        with open(path, "rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            data = b"" if too_large else file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read it ({error.strerror}); check the path") from None
    if too_large or len(data) > limit:
        raise InputError(f"{path}: larger than the limit of {limit / 1e6:g} MB; split or shorten the file")
    return data


def decode(data: bytes, name: PathLike) -> str:
    """Text with Unix line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    head = data[:400]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding or data.startswith(codecs.BOM_UTF8):
            raise InputError(f"{name}: its Unicode is damaged; save it again as UTF-8 text") from None
        text = _decode_legacy(data, name)
    if "\0" in text.rstrip("\0") or data.startswith(b"PK\x03\x04"):
        raise InputError(f"{name}: not a text file; save it as UTF-8 text (from a spreadsheet, as CSV)")
    # Instruments that double the carriage return still mean one line end.
    for line_end in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(line_end, "\n")
    return text.replace("\ufeff", "").rstrip("\0\x1a")


def _decode_legacy(data: bytes, name: PathLike) -> str:
    as_utf8 = data.decode("utf-8", errors="replace")
    damaged = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", errors="ignore")) > 3 * damaged:
        return as_utf8
    # Western text has its accents one at a time; runs of them are Cyrillic or Chinese in disguise.
    if re.search(rb"[\xa1-\xff]{2}", data):
        message = (
            f"{name} is not UTF-8, and is read as Windows-1252; if its text is garbled, save it as UTF-8"
        )
        warnings.warn(message, SidelobeWarning, stacklevel=2)
    return data.decode("cp1252", errors="replace")


def read_text(path: PathLike, limit: int) -> str:
    return decode(read_bytes(path, limit), path)


def _descriptor_of(path: PathLike) -> re.Match[str] | None:
    """The process and number of the open file that a name such as /dev/stdout leads to."""
    name = os.fspath(path)
    # Link by link, because the last one leads on to the file that the shell opened.
    for _ in range(_MAX_LINKS):
        folder = os.path.realpath(os.path.dirname(name))
        name = os.path.join(folder, os.path.basename(name))
        if (match := _DESCRIPTOR.fullmatch(name)) or not os.path.islink(name):
            return match
        name = os.path.join(folder, os.readlink(name))
    return None


def _write_to_descriptor(descriptor: re.Match[str], data: bytes) -> None:
    is_ours = descriptor[1] is None or os.path.samefile(f"/proc/{descriptor[1]}", "/proc/self")
    # A reader such as `head` may leave early.
    with contextlib.suppress(BrokenPipeError):
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
    with (
        contextlib.suppress(BrokenPipeError),
        open(os.dup(int(descriptor[2])), "wb") if is_ours else open(descriptor[0], "ab") as file,
    ):
        file.write(data)


def write_atomically(path: PathLike, content: str | bytes) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole.

    A device, a pipe or a stream that is already open is written to where it stands.
    """
    data = content.encode() if isinstance(content, str) else content
    target = Path(os.path.realpath(path))
    draft = target.parent / f".sidelobe-{uuid.uuid4().hex}.tmp"
    try:
        if descriptor := _descriptor_of(path):
            _write_to_descriptor(descriptor, data)
            return
        if Path(path).is_char_device() or Path(path).is_fifo():
            Path(path).write_bytes(data)
            return
        try:
            with open(draft, "xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{path}: cannot write it ({error.strerror}); name a file in a folder that exists and is writable"
        ) from None
