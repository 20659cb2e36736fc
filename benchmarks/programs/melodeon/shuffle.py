"""Swaps in a list: shuffle a deck many times, and count the cards that end where they began."""


def next_seed(seed):
    return (seed * 1103515245 + 12345) % 2147483648


def shuffled(seed):
    deck = list(range(52))
    for i in range(52):
        seed = next_seed(seed)
        j = (seed >> 8) % (i + 1)
        deck[i], deck[j] = deck[j], deck[i]
    return deck


def unmoved(deck):
    count = 0
    for place, card in enumerate(deck):
        if place == card:
            count += 1
    return count


def main():
    total = 0
    for seed in range(25000):
        total += unmoved(shuffled(seed))
    print(total)


main()
