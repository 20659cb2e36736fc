# A program in two files. The other one is backpack.moon.
from "backpack.moon" use *

action find item kilos
    test
        pack item kilos
        print "You pack the " + item + "."
    fail as reason
        print "Oh no, " + reason + "."

find "rope" 3
find "lamp" 2
find "golden statue" 8

print "You leave the rope behind."
unpack "rope"
find "golden statue" 8

print "You go home with" packed "and it weighs" weight "kilos."
