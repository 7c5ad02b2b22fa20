"""Check a large batch of orders against the rules in orders.pl, on several cores.

    pl2py build orders.pl
    python check_orders.py 200000           # with a process pool
    python check_orders.py 200000 --dask    # with Dask: pip install "dask[distributed]"

A predicate is pickled as the name of its module, which each worker imports.
Its answers, and any error, are pickled on the way back.
"""

import argparse
import random
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import orders

CHUNK = 1000  # orders to a task, so that the work outweighs the sending


def check_chunk(rule, chunk):
    """Each order's id with a reason, for every rule that it breaks."""
    return [(order["id"], reason) for order in chunk for reason in rule(order, ...)]


def check_with_processes(chunks):
    with ProcessPoolExecutor() as pool:
        return list(pool.map(partial(check_chunk, orders.violation), chunks))


def check_with_dask(chunks):
    from dask.distributed import Client, LocalCluster

    # For several machines, give Client your scheduler's address, and install
    # the rules on every worker.
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )
    with cluster, Client(cluster) as client:
        tasks = client.map(partial(check_chunk, orders.violation), chunks)
        return client.gather(tasks)


def sample_orders(count):
    rng = random.Random(1)
    for number in range(count):
        products = rng.sample(["battery", "honey", "kettle"], rng.randint(1, 3))
        yield {
            "id": number,
            "country": rng.choice(["de", "de", "jp", "nz", "atlantis"]),
            "lines": [(product, rng.randint(1, 5)) for product in products],
        }


def main():
    parser = argparse.ArgumentParser(description="Check sample orders.")
    parser.add_argument("count", type=int, help="how many orders")
    parser.add_argument("--dask", action="store_true", help="use Dask")
    options = parser.parse_args()

    batch = list(sample_orders(options.count))
    chunks = [batch[start : start + CHUNK] for start in range(0, len(batch), CHUNK)]
    results = check_with_dask(chunks) if options.dask else check_with_processes(chunks)
    totals = Counter(reason.name for found in results for _, reason in found)
    for name, total in sorted(totals.items()):
        print(f"{name}: {total}")


if __name__ == "__main__":
    main()
