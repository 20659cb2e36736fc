# Draws a house under the stars. Open night_sky.svg in a web browser to see it.
use draw
use math

action paint colour
    draw color colour
    draw fill colour

action star x y size
    angle is 0
    while angle < 180
        across is size * math cos angle
        down is size * math sin angle
        draw line x - across y - down x + across y + down
        angle is angle + 45

action house x y
    paint "firebrick"
    draw rectangle x y 90 60
    # The roof is a stack of lines that get shorter.
    draw color "sienna"
    rise is 0
    while rise < 50
        draw rectangle x - 5 + rise y - rise 100 - 2 * rise 1
        rise is rise + 1
    paint "gold"
    draw rectangle x + 15 y + 15 20 20

draw canvas 400 300
paint "midnightblue"
draw rectangle 0 0 400 300

draw color "white"
stars is 0
while stars < 30
    star math between 10 390 math between 10 170 math between 2 5
    stars is stars + 1

# A dark circle over a bright one leaves a crescent.
paint "khaki"
draw circle 320 70 36
paint "midnightblue"
draw circle 336 60 32

paint "darkgreen"
draw rectangle 0 250 400 50
house 60 195

draw color "white"
draw text 200 282 "Moon & stars <3"
draw save "night_sky.svg"
print "I drew" stars "stars."
