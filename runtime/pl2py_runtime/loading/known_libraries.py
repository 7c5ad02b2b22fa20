"""Libraries that have no file here: those that need none, and those that are out of scope."""

from __future__ import annotations

from ..core.errors import existence_error

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.errors import Thrown
    from ..core.terms import Term

# Other names of a library, from older versions and from other systems.
ALIASES = {
    "assoc_lists": "assoc",
    "bounds": "clpfd",
    "clp/bounds": "clpfd",
    "clp/clpfd": "clpfd",
    "clpz": "clpfd",
    "dcg_basics": "dcg/basics",
    "http/dcg_basics": "dcg/basics",
    "json": "http/json",
    "oset": "ordsets",
    "pio": "pure_input",
}

# What these offer is built in or loads by itself, or only tunes a compiler.
NEED_NO_FILE = frozenset("""
    ansi_term apply_macros arithmetic backcomp backward_compatibility base64 between charsio
    check codesio ctypes date dcgs dialect dicts edinburgh filesex format gensym
    http/json iso_ext listing lists main make operators plunit portray_text
    prolog_stack prolog_stream quintus readutil shell sort statistics streams strings
    system tables tabling test_cover time varnumbers wfs when writef yall
    """.split())

_OUT_OF_SCOPE = {
    "HTTP": "http",
    "sockets": "socket ssl streampool",
    "processes": "process unix",
    "RDF": "semweb rdf rdf_parser rdf_write",
    "SGML and XML": "sgml sgml_write xpath",
    "XPCE": "pce pce_style_item pce_util tabular autowin",
    "CHR": "chr",
    "CLP(R) and CLP(Q)": "clpr clpq clpqr",
    "Prolog threads": "thread thread_pool threadutil",
    "saved states": "qsave",
    "foreign interfaces": "jpl odbc shlib",
}


def out_of_scope_topic(library: str) -> str | None:
    first = library.removeprefix("clp/").partition("/")[0]
    topics = _OUT_OF_SCOPE.items()
    return next((topic for topic, names in topics if first in names.split()), None)


def missing_library(spec: Term, path: str) -> Thrown:
    message = "pl2py has no such library; py_call/2 reaches Python's libraries"
    if topic := out_of_scope_topic(path):
        message = f"out of scope for pl2py: {topic}; use Python's through py_call/2"
    return existence_error("source_sink", spec, message)
