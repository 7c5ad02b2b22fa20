"""What may have been meant by a predicate that does not exist."""

from __future__ import annotations

from ..core import catalog
from ..loading.known_libraries import out_of_scope_topic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.program import Program
    from ..core.terms import Key

_MAX_SUGGESTIONS = 4
_MAX_ARITY = 8
_MIN_NAME_LENGTH = 3  # every shorter name is near every other
_MAX_NAME_LENGTH = 60
_LETTERS = "abcdefghijklmnopqrstuvwxyz_"
# How the names of a library's predicates start, for libraries that are out of scope.
_NAME_STARTS = {
    "http": ("http_", "reply_html_page", "reply_json"),
    "socket": ("tcp_", "udp_"),
    "process": ("process_create", "process_wait", "process_kill"),
    "rdf": ("rdf_",),
    "sgml": ("load_xml", "load_html", "load_sgml", "load_structure", "xpath"),
    "pce": ("pce_",),
    "chr": ("chr_", "find_chr_constraint"),
    "thread": ("thread_create", "thread_join", "thread_send_", "message_queue_"),
    "qsave": ("qsave_program",),
}
_XPCE_KEYS = {("new", 2), ("send", 2), ("send", 3), ("get", 3)}


def unsupported_feature(name: str, arity: int | None = None) -> str | None:
    """The part of SWI-Prolog, left out of pl2py, that this predicate belongs to."""
    for library, starts in _NAME_STARTS.items():
        if name.startswith(starts):
            return out_of_scope_topic(library)
    return out_of_scope_topic("pce") if (name, arity) in _XPCE_KEYS else None


def near_predicates(key: Key, program: Program, module: str = "user") -> list[Key]:
    """The same name with other arities, then names that are a slip of the hand away."""
    name, arity = key
    homes = [home for n in (module, "user") if (home := program.modules.get(n))]
    own = [k for home in homes for k in (*home.predicates, *home.imports)]
    own = [k for k in own if type(k[0]) is str and not k[0].startswith("$")]
    found = sorted(k for k in own if k[0] == name)
    found += [(name, n) for n in range(_MAX_ARITY + 1) if _is_provided((name, n))]
    if _MIN_NAME_LENGTH <= len(name) <= _MAX_NAME_LENGTH:
        slips = set(_slips(name.lower()))
        plain = _plain(name)
        near = [k for k in own if k[0].lower() in slips or _plain(k[0]) == plain]
        found += sorted(near, key=lambda k: abs(k[1] - arity))
        if not found:
            found = [(s, arity) for s in sorted(slips) if _is_provided((s, arity))]
    return [k for k in dict.fromkeys(found) if k != key][:_MAX_SUGGESTIONS]


def defining_modules(key: Key, program: Program) -> list[str]:
    modules = list(program.modules.values())
    return [
        each.name for each in modules if key in each.predicates and not each.is_library
    ]


def _plain(name: str) -> str:
    return name.lower().replace("_", "")


def _is_provided(key: Key) -> bool:
    return bool(catalog.find_builtin(key) or catalog.find_autoloaded(key))


def _slips(name: str) -> Iterator[str]:
    """The name with one letter dropped, added, changed or swapped with the next."""
    for position in range(len(name) + 1):
        before, after = name[:position], name[position:]
        yield before + after[1:]
        yield before + after[1:2] + after[:1] + after[2:]
        for letter in _LETTERS:
            yield before + letter + after
            yield before + letter + after[1:]
