"""Backtracking: count the ways to place queens that do not attack one another."""


def is_safe(columns, row, column):
    for earlier in range(row):
        gap = columns[earlier] - column
        if gap == 0 or gap == row - earlier or gap == earlier - row:
            return False
    return True


def place(columns, row):
    if row == len(columns):
        return 1
    ways = 0
    for column in range(len(columns)):
        if is_safe(columns, row, column):
            columns[row] = column
            ways += place(columns, row + 1)
    return ways


print(place([0] * 10, 0))
