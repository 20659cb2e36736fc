"""Dynamic programming: the edit distance between two made-up strands."""


def strand(size, seed):
    text = ""
    for _ in range(size):
        seed = (seed * 1103 + 12345) % 1000003
        text += "acgt"[seed % 4]
    return text


def distance(a, b):
    above = list(range(len(b) + 1))
    for i in range(len(a)):
        row = [i + 1]
        for j in range(len(b)):
            best = above[j]
            if a[i] != b[j]:
                if above[j + 1] < best:
                    best = above[j + 1]
                if row[j] < best:
                    best = row[j]
                best += 1
            row.append(best)
        above = row
    return above[-1]


print(distance(strand(1800, 1), strand(1800, 2)))
