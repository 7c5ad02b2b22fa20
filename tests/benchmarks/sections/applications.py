from ..catalogue import application, names_in
from ..comparing import report

TITLE = "Applications"
PARTS = names_in("applications")


def run(session, parts):
    programs = [application(name) for name in parts]
    report(session, programs, out_of=len(PARTS), mean_limit=4)
