from .. import classic
from ..catalogue import classic_program
from ..comparing import report
from ..processes import Skipped

TITLE = "Classic programs"
PARTS = classic.NAMES


def run(session, parts):
    if not classic.is_installed():
        raise Skipped(classic.MISSING)
    programs = [classic_program(name) for name in parts]
    report(session, programs, out_of=len(PARTS), mean_limit=3, each_limit=10)
