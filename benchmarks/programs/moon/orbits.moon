# Things and floats: five moons pull on one another.
use list
use math

thing Moon
    has x
    has y
    has dx
    has dy
    has mass
    action default x y dx dy mass

    action pull other step
        across is other x - x
        down is other y - y
        squared is across * across + down * down + 0.01
        force is step * other mass / squared / math sqrt squared
        dx is dx + across * force
        dy is dy + down * force

    action move step
        x is x + dx * step
        y is y + dy * step

action advance moons step
    i is 0
    while i < list size moons
        moon is list get moons i
        j is 0
        while j < list size moons
            if i isnt j
                other is list get moons j
                moon pull other step
            j is j + 1
        i is i + 1
    i is 0
    while i < list size moons
        moon is list get moons i
        moon move step
        i is i + 1

moons is list
    Moon 0.0 0.0 0.0 0.0 50.0
    Moon 4.0 0.0 0.0 3.5 0.1
    Moon -7.0 0.0 0.0 -2.6 0.2
    Moon 0.0 11.0 -2.1 0.0 0.1
    Moon 0.0 -16.0 1.7 0.0 0.3
turn is 0
while turn < 50000
    advance moons 0.001
    turn is turn + 1
last is list get moons 4
print math floor last x * 1000 math floor last y * 1000
