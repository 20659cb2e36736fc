# A backpack that other programs can use: see treasure_hunt.moon.
use dict

limit is 10
packed is dict
weight is 0

action pack item kilos
    if weight + kilos > limit
        error "the " + item + " is too heavy"
    dict set packed item kilos
    weight is weight + kilos

action unpack item
    weight is weight - dict remove packed item
