# A till keeps the takings, and counts the sales.
thing Till
    has takings
    has sales

    action default
        takings is 0
        sales is 0

    action ring amount
        takings is takings + amount
        sales is sales + 1
