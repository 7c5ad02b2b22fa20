"""Streams on files, and the errors that the file system gives."""

from __future__ import annotations

import codecs
import errno
import os
import weakref

from ..core.errors import (
    error,
    existence_error,
    permission_error,
    representation_error,
    resource_error,
)
from .encodings import BYTE_ORDER_MARKS, CODECS, escape_unencodable
from .input import InputStream
from .output import OutputStream

TYPE_CHECKING = False
if TYPE_CHECKING:
    from io import BufferedIOBase, BufferedReader

    from ..core.errors import Thrown
    from ..core.terms import Term

_CHUNK = 1 << 16
# Undecodable bytes are held as surrogates, which keeps the byte count exact.
_UNDECODABLE = dict.fromkeys(range(0xDC80, 0xDD00), "\ufffd")
_ABSENT = (errno.ENOENT, errno.ENOTDIR, errno.EISDIR, errno.EINVAL)


def file_error(cause: OSError, action: str, kind: str, culprit: Term) -> Thrown:
    """The Prolog error for a failure to do `action` to a file."""
    if cause.errno in _ABSENT:
        return existence_error(kind, culprit, cause.strerror)
    if cause.errno in (errno.EMFILE, errno.ENFILE):
        return resource_error("max_files", cause.strerror)
    if cause.errno == errno.ENAMETOOLONG:
        return representation_error("max_path_length", cause.strerror)
    if cause.errno == errno.ENOSPC:
        return error(["io_error", action, culprit], cause.strerror)
    return permission_error(action, kind, culprit, cause.strerror)


class FileInput(InputStream):
    def __init__(self, file: BufferedReader, encoding: str, detect_bom: bool) -> None:
        super().__init__()
        self._file = file
        self._release = weakref.finalize(self, file.close)
        self.repositions = file.seekable()
        # The buffer before returns and bad bytes were dealt with, for counting its bytes.
        self._verbatim, self._measured = "", 0
        if detect_bom:
            start = file.peek(3)
            for marked, mark in BYTE_ORDER_MARKS.items():
                if start.startswith(mark):
                    encoding, self.has_bom = marked, True
                    self._bytes = len(file.read(len(mark)))
        self._use(encoding)

    def set_encoding(self, encoding: str) -> None:
        offset = self.byte_count
        if self.repositions:
            self._seek(offset)
        self._use(encoding)

    def set_newline(self, newline: str) -> None:
        self.set_encoding(self.encoding)  # what is buffered has to be decoded again
        self.newline = newline

    def size(self) -> int:
        return os.fstat(self._file.fileno()).st_size

    def file_number(self) -> int:
        return self._file.fileno()

    def end_state(self) -> str:
        if self.repositions or self.past_end:
            return super().end_state()
        return "not"  # looking ahead could wait for ever

    def close(self) -> None:
        super().close()
        self._release()

    def _use(self, encoding: str) -> None:
        self.encoding = encoding
        self._codec = "latin-1" if encoding == "ascii" else CODECS[encoding]
        errors = "surrogateescape" if self._codec == "utf-8" else "replace"
        self._decoder = codecs.getincrementaldecoder(self._codec)(errors)

    def _fetch(self) -> str:
        while True:
            try:
                data = self._file.read1(_CHUNK)
            except (OSError, ValueError) as cause:
                raise self.io_error("read", cause) from None
            text = self._decoder.decode(data, not data)
            self._verbatim = self._verbatim[self._measured :] + text
            self._measured = 0
            if self.newline != "posix":
                text = text.replace("\r", "")
            if text or not data:
                return text if text.isascii() else text.translate(_UNDECODABLE)

    def _size_of(self, text: str) -> int:
        start, end = self._measured, self._measured + len(text)
        while self.newline != "posix" and start < end:
            start, end = end, end + self._verbatim.count("\r", start, end)
        source, self._measured = self._verbatim[self._measured : end], end
        return len(source.encode(self._codec, "surrogateescape"))

    def _seek(self, offset: int) -> None:
        self._discard_buffer()
        self._verbatim, self._measured = "", 0
        self._decoder.reset()
        try:
            self._file.seek(offset)
        except (OSError, ValueError, OverflowError) as cause:
            raise self.io_error("reposition", cause) from None


class FileOutput(OutputStream):
    def __init__(self, file: BufferedIOBase, mode: str, encoding: str) -> None:
        super().__init__()
        self._file = file
        # Runs at exit too, so that a file that the program leaves open loses nothing.
        self._release = weakref.finalize(self, file.close)
        self.mode, self.encoding = mode, encoding
        self.repositions = file.seekable()

    def write_bom(self) -> None:
        if self.encoding in BYTE_ORDER_MARKS:
            self._bytes += self._file.write(BYTE_ORDER_MARKS[self.encoding])
            self.has_bom = True

    def size(self) -> int:
        self.flush()
        return os.fstat(self._file.fileno()).st_size

    def file_number(self) -> int:
        return self._file.fileno()

    def flush(self) -> None:
        try:
            self._file.flush()
        except (OSError, ValueError) as cause:
            raise self.io_error("write", cause) from None

    def truncate(self) -> None:
        try:
            self._file.truncate()
        except (OSError, ValueError) as cause:
            raise self.io_error("write", cause) from None

    def close(self) -> None:
        super().close()
        try:
            self._release()
        except OSError as cause:
            raise self.io_error("write", cause) from None

    def _put(self, text: str) -> None:
        if self.newline == "dos":
            text = text.replace("\n", "\r\n")
        try:
            self._bytes += self._file.write(text.encode(CODECS[self.encoding]))
        except UnicodeEncodeError:
            self._put_escaped(text)
        except (OSError, ValueError) as cause:
            raise self.io_error("write", cause) from None
        if self.buffering != "full" and (self.buffering == "false" or "\n" in text):
            self.flush()

    def _put_escaped(self, text: str) -> None:
        if self.representation_errors == "error":
            raise self.io_error("write", "Encoding cannot represent character")
        if self.newline == "dos":
            text = text.replace("\r\n", "\n")
        codec = CODECS[self.encoding]
        self._put(escape_unencodable(text, codec, self.representation_errors))

    def _settle(self) -> None:
        pass

    def _seek(self, offset: int) -> None:
        try:
            self._file.seek(offset)
        except (OSError, ValueError, OverflowError) as cause:
            raise self.io_error("reposition", cause) from None


def open_file(
    path: str, mode: str, encoding: str = "utf8", bom: bool = False
) -> FileInput | FileOutput:
    """Open for `read`, `write`, `append` or `update`. `bom` looks for a mark or writes one."""
    stream: FileInput | FileOutput
    try:
        if mode == "read":
            stream = FileInput(open(path, "rb"), encoding, bom)
        else:
            stream = FileOutput(_open_for_output(path, mode), mode, encoding)
            if bom and (mode == "write" or not stream.size()):
                stream.write_bom()
    except OSError as cause:
        raise file_error(cause, "open", "source_sink", path) from None
    stream.file_name = path
    return stream


def _open_for_output(path: str, mode: str) -> BufferedIOBase:
    if mode == "update":
        return open(path, "wb", opener=_open_keeping_contents)
    return open(path, "ab") if mode == "append" else open(path, "wb")


def _open_keeping_contents(path: str, flags: int) -> int:
    return os.open(path, flags & ~os.O_TRUNC, 0o666)
