# Things that take after their parents.
use list

thing Pet
    has name
    has points

    action default name
        points is 0

    action sound
        result "..."

    action perform
        points is points + 1
        print name + " says " + sound

thing Cat is Pet
    action sound
        result "miaow"

thing Parrot is Pet
    has phrase

    action default name phrase
        points is 2 # for the feathers

    action sound
        result phrase + "! " + phrase + "!"

pets is list
    Cat "Pickle"
    Parrot "Captain" "Biscuit"
    Pet "Slowpoke"

winner is list get pets 0
i is 0
while i < list size pets
    pet is list get pets i
    pet perform
    if pet points > winner points
        winner is pet
    i is i + 1

print "The winner is" winner
