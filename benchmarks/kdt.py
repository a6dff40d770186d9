"""How many of the Muhammadiyah guide's sample cards are read with every field right.

python -m benchmarks.kdt muhammadiyah-cataloguing-guide.txt
"""

import sys
from pathlib import Path

from app.assist.kdt import read_kdt
from tests.support.kdt_cards import cards_in, wrong_fields


def main():
    cards = cards_in(Path(sys.argv[1]))
    faults = {at: wrong_fields(at, read_kdt(card)) for at, card in enumerate(cards, 1)}
    for number, wrong in faults.items():
        if wrong:
            print(f"Card {number}: {', '.join(wrong)}")
    print(f"{sum(not wrong for wrong in faults.values())} of {len(cards)} cards are read fully")


if __name__ == "__main__":
    main()
