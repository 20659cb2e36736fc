"""Multiplies two square tables."""


def table(size, salt):
    return [[(i * j + salt) % 10 for j in range(size)] for i in range(size)]


def product(a, b, size):
    rows = []
    for i in range(size):
        row = []
        for j in range(size):
            total = 0
            for k in range(size):
                total += a[i][k] * b[k][j]
            row.append(total)
        rows.append(row)
    return rows


def main(size):
    result = product(table(size, 1), table(size, 3), size)
    print(sum(result[i][i] for i in range(size)))


main(160)
