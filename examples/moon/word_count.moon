# Counts the words of a tongue twister, and shows them as a bar chart.
use dict
use list
use string

twister is "Six slim swans swam south and six slim swans swam home"
words is string split string lower twister " "

counts is dict
i is 0
while i < list size words
    word is list get words i
    if not dict contains counts word
        dict set counts word 0
    dict set counts word dict get counts word + 1
    i is i + 1

⭐ is "*"
different is list sort dict keys counts
i is 0
while i < list size different
    word is list get different i
    gap is 6 - string length word
    print word + " " * gap + ⭐ * dict get counts word
    i is i + 1
