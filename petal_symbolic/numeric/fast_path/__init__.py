"""The gap of a petal network from the theorem for a general leaf, in whole numbers.

`chain` states the problem, `scales` and `residual` evaluate it, and `secant` encloses its root. `near_ties`
settles roundings that no precision can. `petal_gap` is what the rest of the package uses.
"""
