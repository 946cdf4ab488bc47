"""The schedule of damped least squares, which `retromt.fitting` and the compiled fit share."""

FIRST_DAMPING = 1.0
DAMPING_FACTOR = 10
LARGEST_DAMPING = 1e12
SMALLEST_DAMPING = 1e-12
MOST_STEPS = 200
EXACT = 1e-26  # a mean squared residual that is rounding alone
