"""Strings and maps: pack a text by a growing table of phrases, and tally the codes."""


def babble(length):
    text = ""
    seed = 11
    while len(text) < length:
        seed = seed * 48271 % 2147483647
        text += "aaeeinst"[seed % 8]
    return text


def pack(text):
    table = {}
    codes = []
    phrase = ""
    for letter in text:
        longer = phrase + letter
        if longer in table:
            phrase = longer
        else:
            codes.append(table.get(phrase, 0))
            table[longer] = len(table) + 1
            phrase = ""
    return codes


def main(rounds):
    tally = {}
    for extra in range(rounds):
        for code in pack(babble(20000 + extra)):
            key = f"#{code % 5}"
            tally[key] = tally.get(key, 0) + 1
    for key, count in tally.items():
        print(key, count)


main(70)
