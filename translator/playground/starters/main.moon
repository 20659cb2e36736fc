# Change anything, and watch the Python follow.
use draw

action disc x y size colour
    draw color colour
    draw fill colour
    draw circle x y size

draw canvas 320 180
draw fill "midnightblue"
draw rectangle 0 0 320 180
disc 90 90 56 "gold"
disc 116 76 48 "midnightblue"

star is 0
while star < 7
    disc 170 + star * 21 25 + star * 47 % 130 2 "white"
    star is star + 1
print "One moon and" star "stars"
