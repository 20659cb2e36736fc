# The computer thinks of a number, and you have seven tries to find it.
use math

secret is math between 1 100
tries is 0
print "I am thinking of a number from 1 to 100."

while tries < 7
    guess is ask "Your guess? "
    test
        tooLow is guess < secret
    fail
        print guess "is not a number. That one is free."
        skip
    tries is tries + 1
    if guess is secret
        print "Yes! You found it in " + tries + " tries."
        stop
    if tooLow
        print "Higher."
    else
        print "Lower."

if guess isnt secret
    print "Out of tries. It was " + secret + "."
