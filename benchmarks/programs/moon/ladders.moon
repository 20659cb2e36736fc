# Text, dicts and a stack: which made-up words can be reached by changing one letter at a time?
use dict
use list
use string

letters is "aeioumnrst"

action makeWords count
    words is dict
    seed is 11
    while dict size words < count
        word is ""
        while string length word < 5
            seed is seed * 16807 % 2147483647
            word is word + string get letters seed % 10
        dict set words word false
    result words

action explore words start
    found is 0
    waiting is list
        start
    dict set words start true
    while list size waiting > 0
        word is list remove waiting list size waiting - 1
        found is found + 1
        at is 0
        while at < 5
            before is string slice word 0 at
            after is string slice word at + 1 5
            k is 0
            while k < 10
                letter is string get letters k
                next is before + letter + after
                if dict contains words next and not dict get words next
                    dict set words next true
                    list add waiting next
                k is k + 1
            at is at + 1
    result found

known is makeWords 30000
names is dict keys known
groups is 0
largest is 0
i is 0
while i < list size names
    name is list get names i
    if not dict get known name
        size is explore known name
        groups is groups + 1
        if size > largest
            largest is size
    i is i + 1
print groups largest
