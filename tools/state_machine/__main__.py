"""Usage: python -m tools.state_machine [--minutes M] [--seed N] [--steps N] [--shorten]"""

import argparse
import sys
import time
from collections import Counter
from itertools import count

from tools.state_machine.product import Product
from tools.state_machine.walk import plan, shortened, walk


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=0, help="go on with the next seeds")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--steps", type=int, default=60, help="in each new library")
    parser.add_argument("--shorten", action="store_true", help="find the fewest steps to a fault")
    args = parser.parse_args()
    end, taken, faults = time.monotonic() + 60 * args.minutes, Counter[str](), 0
    for seed in count(args.seed):
        steps = plan(seed, args.steps)
        walked = walk(steps, Product)
        taken += walked.taken
        if walked.fault:
            walked = shortened(steps, Product) if args.shorten else walked
            print(f"Seed {seed}:", *walked.story, f"FAULT: {walked.fault}\n", sep="\n", flush=True)
            faults += 1
        if time.monotonic() >= end:
            break
    print(", ".join(f"{name} {times}" for name, times in taken.most_common()))
    seconds = time.process_time()
    print(
        f"Seeds {args.seed}-{seed}: {taken.total()} steps, {faults} faults, {seconds:.0f} s of CPU"
    )
    return int(faults > 0)


sys.exit(main())
