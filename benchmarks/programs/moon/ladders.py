LETTERS = "aeioumnrst"


def make_words(count):
    words = {}
    seed = 11
    while len(words) < count:
        word = ""
        while len(word) < 5:
            seed = seed * 16807 % 2147483647
            word += LETTERS[seed % 10]
        words[word] = False
    return words


def explore(words, start):
    found = 0
    waiting = [start]
    words[start] = True
    while waiting:
        word = waiting.pop()
        found += 1
        for at in range(5):
            before, after = word[:at], word[at + 1 :]
            for letter in LETTERS:
                changed = before + letter + after
                if changed in words and not words[changed]:
                    words[changed] = True
                    waiting.append(changed)
    return found


def main():
    words = make_words(30000)
    groups = largest = 0
    for name in list(words):
        if not words[name]:
            size = explore(words, name)
            groups += 1
            if size > largest:
                largest = size
    print(groups, largest)


main()
