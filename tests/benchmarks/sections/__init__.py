"""A module for each section: its `TITLE`, the `PARTS` that can be named, and `run`."""

from . import (
    applications,
    boundary,
    building,
    classics,
    clpfd,
    facts,
    memory,
    tabling,
    terms,
)

SECTIONS = {
    "classics": classics,
    "applications": applications,
    "tabling": tabling,
    "clpfd": clpfd,
    "boundary": boundary,
    "facts": facts,
    "building": building,
    "terms": terms,
    "memory": memory,
}
