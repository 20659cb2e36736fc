# Count down to lift-off
action launch
    seconds is 3
    while seconds > 0
        print seconds "..."
        seconds is seconds - 1
    print "Lift-off!"

launch
