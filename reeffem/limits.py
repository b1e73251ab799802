"""The largest input accepted, and the distance at which points count as one."""

MAX_MEMBERS = 50_000
MAX_NODES = 100_000
MAX_MEMBERS_AT_A_NODE = 100
MAX_CLOSE_PAIRS = 10_000_000
MAX_ATTITUDES = 5_000
MAX_MODEL_BYTES = 16 * 2**20
MAX_COORDINATE_M = 1e6
MAX_SPEED_M_S = 10.0
# Elements times basic load cases, which sets the memory needed: about 3 GB here.
MAX_ELEMENT_CASES = 30_000_000

TOLERANCE_M = 0.001
