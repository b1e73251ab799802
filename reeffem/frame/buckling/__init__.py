"""Elastic buckling of the whole frame: the factors α and modes φ of (K + α·Kg(N))·φ = 0.

`screen` clears stocky frames cheaply. For the rest, `modes` solves each state and `effects`
says what its modes mean for each member.
"""

# A mode whose critical factor is this or more changes no check.
GREATEST_FACTOR = 10.0
