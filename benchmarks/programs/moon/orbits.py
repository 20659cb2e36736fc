import math


class Moon:
    def __init__(self, x, y, dx, dy, mass):
        self.x = x
        self.y = y
        self.dx = dx
        self.dy = dy
        self.mass = mass

    def pull(self, other, step):
        across = other.x - self.x
        down = other.y - self.y
        squared = across * across + down * down + 0.01
        force = step * other.mass / squared / math.sqrt(squared)
        self.dx += across * force
        self.dy += down * force

    def move(self, step):
        self.x += self.dx * step
        self.y += self.dy * step


def advance(moons, step):
    for i, moon in enumerate(moons):
        for j, other in enumerate(moons):
            if i != j:
                moon.pull(other, step)
    for moon in moons:
        moon.move(step)


def main():
    moons = [
        Moon(0.0, 0.0, 0.0, 0.0, 50.0),
        Moon(4.0, 0.0, 0.0, 3.5, 0.1),
        Moon(-7.0, 0.0, 0.0, -2.6, 0.2),
        Moon(0.0, 11.0, -2.1, 0.0, 0.1),
        Moon(0.0, -16.0, 1.7, 0.0, 0.3),
    ]
    for _ in range(50000):
        advance(moons, 0.001)
    last = moons[4]
    print(math.floor(last.x * 1000), math.floor(last.y * 1000))


main()
