"""What the probes share. Each probe is a script that runs in a process of its own."""

import json
import resource
import sys
from time import process_time


def seconds_for(action):
    start = process_time()
    action()
    return process_time() - start


def seconds_per_call(action, batch_seconds):
    """The mean over a batch that lasts long enough. Shorter ones are the warm-up."""
    action()
    count = 1
    while True:
        start = process_time()
        for _ in range(count):
            action()
        spent = process_time() - start
        if spent >= batch_seconds:
            return spent / count
        count = int(count * min(10, 1.2 * batch_seconds / max(spent, 1e-6))) + 1


def peak_bytes():
    try:  # Linux's ru_maxrss starts from the parent's size, and this does not
        with open("/proc/self/status") as status:
            [line] = (line for line in status if line.startswith("VmHWM"))
        return int(line.split()[1]) * 1024
    except OSError:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return peak if sys.platform == "darwin" else peak * 1024


def require(condition, fault):
    if not condition:
        sys.exit(fault)


def send(figures):
    print(f"\n{json.dumps(figures)}")
