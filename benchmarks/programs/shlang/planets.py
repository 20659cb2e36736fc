"""Objects and floats: a few planets pull at one another."""

from math import floor, sqrt


class Planet:
    def __init__(self, x, y, vx, vy, mass=0.001):
        self.x = x
        self.y = y
        self.vx = vx
        self.vy = vy
        self.mass = mass

    def drift(self, time):
        self.x += self.vx * time
        self.y += self.vy * time

    def fall_towards(self, other, time):
        dx = other.x - self.x
        dy = other.y - self.y
        squared = dx * dx + dy * dy + 0.0001
        pull = other.mass * time / (squared * sqrt(squared))
        self.vx += dx * pull
        self.vy += dy * pull


def main(turns):
    planets = [Planet(0.0, 0.0, 0.0, 0.0, mass=1.0)]
    for i in range(1, 6):
        planets.append(Planet(1.5 * i, 0.0, 0.0, 1 / sqrt(1.5 * i)))
    for _ in range(turns):
        for planet in planets:
            for other in planets:
                if other is not planet:
                    planet.fall_towards(other, 0.01)
        for planet in planets:
            planet.drift(0.01)
    for planet in planets:
        print(floor(planet.x * 1000), floor(planet.y * 1000))


main(50000)
