"""A fruit stall run in five languages, with Python passing values and callbacks between them."""

import translator

translator.install()

from orders.melon import parse  # noqa: E402
from prices.minion import cost  # noqa: E402
from ranking.shl import best  # noqa: E402
from stamp.melo import check_digits  # noqa: E402
from till.moon import Till  # noqa: E402


def melon_monday(fruit, full_price):
    return full_price / 3 if fruit == "melon" else 0


order = parse("12 banana, 2 melon, 7 fig")
bill = {fruit: int(cost(fruit, count, melon_monday)) for fruit, count in order.items()}

till = Till()
for fruit, cents in bill.items():
    till.ring(cents)
    print(f"{order[fruit]:>3} {fruit:<8}{cents / 100:6.2f}")

print(f"{till.sales} sales, {till.takings / 100:.2f} in all")
print("most spent on:", best(list(bill), bill.get))
print("check digits:", check_digits(*bill.values()))
