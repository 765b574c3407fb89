"""What a parcel costs, in cents."""


def price(grams, abroad=False, express=False):
    if grams <= 0:
        raise ValueError("a parcel has a weight")
    if grams > 2000:
        cents = 900
    else:
        cents = 400
    if abroad:
        cents *= 2
    if express:
        cents += 500
    return cents
