"""Kennedy and Carpenter's ESDIRK 4(3): the implicit half of their pair ARK4(3)6L[2]SA.

It is from Appl. Numer. Math. 44 (2003) 139. The method is of fourth order and L-stable. Its first
stage is the step's start, and its last stage is the step's end.
"""

import numpy as np

GAMMA = 0.25  # the weight of each implicit stage's own rate
# Row s has the weights of the stages' rates in stage s.
STAGES = np.array(
    [
        [0, 0, 0, 0, 0, 0],
        [1 / 4, 1 / 4, 0, 0, 0, 0],
        [8611 / 62500, -1743 / 31250, 1 / 4, 0, 0, 0],
        [5012029 / 34652500, -654441 / 2922500, 174375 / 388108, 1 / 4, 0, 0],
        [
            15267082809 / 155376265600,
            -71443401 / 120774400,
            730878875 / 902184768,
            2285395 / 8070912,
            1 / 4,
            0,
        ],
        [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211, 1 / 4],
    ]
)
# The weights of a solution of third order.
EMBEDDED = np.array(
    [
        4586570599 / 29645900160,
        0,
        178811875 / 945068544,
        814220225 / 1159782912,
        -3700637 / 11593932,
        61727 / 225920,
    ]
)
STAGE_COUNT = 6
LAST_STAGE = STAGE_COUNT - 1
ERROR_WEIGHTS = STAGES[LAST_STAGE] - EMBEDDED
STAGE_TIMES = STAGES.sum(axis=1)  # as shares of the step
# The stage against which the outlet's interpolation is checked, and its time.
CHECKED_STAGE = 3
CHECKED_TIME = 0.62
