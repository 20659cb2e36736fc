# The journal beside this file was written by version 1. Change neither.
use file
use math
name is ask "Name? "
print "Hello" name
luck is random
huge is math between 1 10 ** 30
day is time
sleep 1
had is file exists "diary.txt"
test
    file read "diary.txt"
fail as why
    print why
file write "diary.txt" name + " was in " + town
entry is file read "diary.txt"
drink is ask "Drink? "
print luck huge day had
print why
print entry "with" drink
