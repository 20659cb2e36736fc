"""Dynamic programming: the best load for each capacity, one row of the table for each item."""


def item(i):
    return i * 37 % 91 + 5, i * i % 113 + 1


def with_item(best, weight, worth):
    row = []
    for room in range(len(best)):
        without = best[room]
        if room < weight:
            row.append(without)
        else:
            taken = best[room - weight] + worth
            row.append(taken if taken > without else without)
    return row


def main():
    best = [0] * 5001
    for i in range(900):
        best = with_item(best, *item(i))
    print(best[5000])


main()
