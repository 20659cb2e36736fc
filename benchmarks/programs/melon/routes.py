"""Shortest routes in a generated road map, with a binary heap of tuples."""


def push(heap, entry):
    at = len(heap)
    heap.append(entry)
    while at > 0:
        parent = (at - 1) // 2
        if heap[parent][0] <= entry[0]:
            break
        heap[at] = heap[parent]
        at = parent
    heap[at] = entry


def take_least(heap):
    least = heap[0]
    entry = heap.pop()
    size = len(heap)
    if size == 0:
        return least
    at = 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        if child + 1 < size and heap[child + 1][0] < heap[child][0]:
            child += 1
        if entry[0] <= heap[child][0]:
            break
        heap[at] = heap[child]
        at = child
    heap[at] = entry
    return least


def road_map(towns):
    return [
        [((town * k * 7 + k * k) % towns, (town * 13 + k * 29) % 97 + 1) for k in range(1, 5)]
        for town in range(towns)
    ]


def total_distance(roads, start):
    known = [False] * len(roads)
    heap = [(0, start)]
    total = 0
    while heap:
        distance, town = take_least(heap)
        if known[town]:
            continue
        known[town] = True
        total += distance
        for other, length in roads[town]:
            if not known[other]:
                push(heap, (distance + length, other))
    return total


def main():
    roads = road_map(5003)
    for start in range(12):
        print(start, total_distance(roads, start * 400))


main()
