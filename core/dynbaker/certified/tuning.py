"""The certified scheme's constants. They affect speed and reach, never the truth of a bound.

Work is counted in units of a nanosecond or two. docs/architecture.md defines the other words.
"""

from math import inf, log
from typing import NamedTuple

from dynbaker.model.options import Problem


class Effort(NamedTuple):
    """How hard one repair tries."""

    ball: int  # vertices beyond the centre's neighbours; more around a centre of high degree
    edges: int  # the most that their degrees add up to
    steps: int  # of the primal-dual iteration
    rounds: int  # of separation among those steps, where there is anything to separate
    window: int = 0  # rows searched at once for odd sets; 0 for none
    sweeps: int = 0  # annealing moves offered to each vertex
    swaps: int = 0  # of the search by constraint weights, for each vertex; DS only
    shortlist: int = 0  # of a crowded client's dominators, which alone are searched; 0 for all
    thinning: float = 0  # the worst reduced cost that tables see, as a share of a weight; 0 rounds

    def within(self, seconds: float) -> "Effort":
        """Return the effort on a region that is small enough to set up in this time."""
        return self._replace(edges=int(min(self.edges, max(LEAST_EDGES, EDGES_A_SECOND * seconds))))


class TableBudget(NamedTuple):
    """How large the tables of one plan may be."""

    cells_each: float  # for each vertex
    cells_more: float  # on top of that
    most_cells: float = inf  # that one solve may fill
    quick_cells: float = 128  # above this many a vertex, ordering by least fill repays its time
    height: int = 16  # for each unit of width: lower makes wider tables, and higher a larger stash


class Chains(NamedTuple):
    """How far a patch follows exchanges that do not gain at once."""

    length: int
    tolerance: float  # the most that a chain may lose on the way, as a share of its first weight


class Credit(NamedTuple):
    """The work that a step earns for optional repairs, at effort 1."""

    work: int  # for each vertex that it touches, and for each edge there
    edges: int  # the most that count at one vertex
    full_gap: float  # a narrower gap earns less, by the square of their ratio


class OddSetLimits(NamedTuple):
    """Which {0, ½}-cuts are looked for, and which become rows."""

    violation: float = 0.3  # by which x must break one; weaker cuts slow the relaxation down
    vertices: int = 48  # these two keep its piece quick to solve and to check
    needs: int = 11
    least_fraction: float = 0.02  # a smaller x is not worth eliminating
    most_slack: float = 0.4  # a row with more slack is of no use
    most_limit: int = 16  # nor is one with a larger right side
    row_burden: float = 0.02  # one more row in a sum is as bad as this much slack
    most_odd_columns: int = 4  # more of them seldom leave a cut broken
    noise: float = 0.3  # varies the order of elimination from round to round
    overlap: int = 4  # the first of this many parts of a window starts no other window
    tried: int = 6  # of a window's best cuts, of which `added` at most become rows
    added: int = 2


def repairs(problem: Problem, eps: float) -> tuple[Effort, ...]:
    """Return the levels of a repair. Each costs about three times the one before.

    A ball leaves some gap on its border, so the first must grow as ε shrinks. For DS, rounding
    closes the gap in two thirds of the time that tables take.
    """
    ball = round({"is": 40, "ds": 60}[problem] * max(0.05 / max(eps, 0.005), 1) ** 0.45)
    steps = 8 + ball // 4
    if problem == "is":
        return (
            Effort(ball, 500 * ball, steps, 2, thinning=0.12),
            Effort(3 * ball, 80_000, 3 * steps, 2, window=24, sweeps=80),
            Effort(5 * ball, 240_000, 150, 4, window=32, sweeps=300),
            Effort(500, 600_000, 300, 6, window=48, sweeps=1000),
            Effort(1200, 2_000_000, 900, 12, window=64, sweeps=4000),
        )
    return (
        Effort(ball, 90 * ball, steps, 1),
        Effort(5 * ball // 2, 200 * ball, 3 * steps // 2, 1, swaps=4),
        Effort(400, 80_000, 60, 2, window=24, swaps=12),
        Effort(500, 80_000, 300, 5, window=32, swaps=20),
        Effort(1000, 250_000, 900, 10, window=48, swaps=40),
    )


def optional_repairs(problem: Problem, effort: float) -> tuple[Effort, ...]:
    """Return the levels of the repairs that a step makes with its credit."""
    first = {
        "is": Effort(30, 15_000, 12, 1, thinning=0.12),
        "ds": Effort(30, 5400, 12, 1, thinning=0.3),
    }
    return first[problem], *repairs(problem, 0.05)[1 : 2 + max(0, int(log(effort or 1, 4)))]


# These keep a long run within about 1% of a fresh build. A DS needs no more where it is crowded.
CREDITS = {"is": Credit(150, 64, 0.11), "ds": Credit(200, 6, 0.04)}
SAVED_CREDITS = 100_000  # the most that can be saved up, in edges
# `improve` starts with the queue's repairs of these first levels.
IMPROVING_LEVELS = 2
# A move that ε demands must gain this share of the mean weight nearby for each switch, by level.
FORCED_SWITCH_SHARES = (0.25, 0.1, 0.03)

# The levels of a build, which repairs the whole graph tile by tile.
# A large tile's relaxation stays within a few megabytes.
TILE = 40_000, 1_000_000
BUILDS = {
    "is": (
        Effort(*TILE, 48, 6),
        Effort(*TILE, 120, 6, sweeps=100),
        Effort(*TILE, 240, 6, window=32, sweeps=600),
        Effort(*TILE, 600, 10, window=48, sweeps=3000),
        Effort(*TILE, 1500, 20, window=64, sweeps=10_000),
    ),
    "ds": (
        Effort(*TILE, 48, 1),
        Effort(*TILE, 120, 1, sweeps=100),
        Effort(500, 20_000, 60, 1, swaps=6, shortlist=5),
        Effort(500, 20_000, 150, 3, window=24, swaps=12, shortlist=5),
        Effort(800, 40_000, 300, 5, window=32, swaps=40, shortlist=5),
        Effort(1200, 80_000, 900, 10, window=48, swaps=150, shortlist=8),
    ),
}
# With time left and ε not proved, a build goes through these again and again, on new tiles.
PERSISTENCE = {
    "is": (Effort(*TILE, 600, 10, window=48, sweeps=3000),),
    "ds": (
        Effort(1200, 80_000, 300, 5, window=32, swaps=60, shortlist=5),
        Effort(1200, 80_000, 300, 5, window=32, swaps=60),  # where prices mislead
    ),
}
# What cannot be cut short must fit the time that is left: a region's set-up, and a solve of tables.
EDGES_A_SECOND, LEAST_EDGES = 3_000_000, 3000
CELLS_A_SECOND = 10**7
REPORT_SECONDS = 0.1  # between two reports of a build's progress
# Efforts with swaps suit a DS with this many vertices for each member. Where a member serves more,
# tiles grow so as to hold as many members, and swaps are counted by the members.
VERTICES_A_MEMBER = 6
TILE_MARGIN = 3  # layers around a tile, which hold the constraints on its border

# A gap term counts this much less for each level that has failed to remove it.
DISCOUNT = 1 / 8
# A repair counts as tried on the innermost of this many parts of its ball.
CORE_DIVISOR = 3

# Past this share of ε each step makes one repair, so that few steps must make several.
COMFORT = 0.98
# Past this share, a patch takes about twice as long, and spares a third or more of the repairs.
PRESSING = 0.9

# A build stops climbing once its gap is within this share of ε. Below this level it climbs on even
# if ε is proved, since slack bought for the whole graph is cheaper than slack bought by repairs.
BUILD_SLACK = 0.25
EAGER_LEVELS = 2
# It gives up when a level with odd sets closes less than this share of the way that is left to ε.
STALLED = 0.1
# It starts no level after this much work, about ten seconds.
BUILD_WORK_LIMIT = 6 * 10**9

# PDHG: price steps over solution steps, and the over-relaxation, which must stay below 2.
PRICE_BALANCE = 0.35
PRICE_STRIDE = 1.7
THREAD_TERMS = 150_000  # of a relaxation, for each thread; fewer do not repay starting it

# All maximal cliques are listed at a vertex of at most this degree, which has at most 81 of them.
SPARSE_DEGREE = 12
# Elsewhere a clique becomes a row if its x passes 1 by this much. Noise varies the greedy choice.
CLIQUE_VIOLATION, CLIQUE_NOISE = 0.02, 0.3
# Cliques take more rounds to settle, so a dense region gets this many times the rounds and steps.
DENSE_FACTOR = 2
# Its odd sets wait for this many rounds: a vertex that arrives can join a clique, but no odd set.
CLIQUE_ROUNDS = 10
ODD_SETS = OddSetLimits()

# The annealing temperature at the first and last sweep, as a share of a vertex's weight, and the
# degree above which it falls with the degree's fourth root. That finds 1% more on crowded labels.
TEMPERATURES = {"is": (0.19, 0.09, 8), "ds": (0.11, 0.06, inf)}
COLD_SWEEPS = 3  # at the end, which take the gains that are left
# Penalties for undominated vertices start low and rise by this over the root of the sweep count. On
# unit weights that finds in 300 sweeps what fixed ones miss in 1,000.
FIRST_PENALTY, PENALTY_RAISE = 0.5, 0.4

# A patch does not look for optional gains at a vertex of higher degree, nor evict in more rounds.
HIGH_DEGREE = 64
PATCH_ROUNDS = 2
# An IS chain only walks on plateaus, since pairs already find most other gains.
CHAINS = {"is": Chains(8, 0), "ds": Chains(16, 1)}
# A step that touches this share of the vertices, and at least this many, is followed by a build.
UPHEAVAL_SHARE, UPHEAVAL_LEAST = 0.5, 200
# A ball does not grow through a vertex of higher degree. Crowded labels stay below it.
HUB_DEGREE = 512

# A thinned ball whose tables would be larger is rounded instead, and such an odd set is dropped.
BALL_TABLES = TableBudget(100, 2000, quick_cells=100)
ODD_TABLES = TableBudget(200, 20_000)
# An odd set is made without tables, so it may always borrow this much memory to be checked.
ODD_SET_BYTES = 1 << 22

# A graph this small is kept exact, since people check those by hand.
SMALL_GRAPH = 200
# Where its tables take more work than this, these efforts first try to close the gap by prices.
SMALL_WORK = 60_000
SMALL_EFFORTS = (Effort(*TILE, 40, 2), Effort(*TILE, 150, 3, window=32, sweeps=30, swaps=2))
# A component is narrow if it needs at most this many cells a vertex, or, where that is more, its
# share of the total: a small graph can afford wider tables.
NARROW_CELLS = 256
NARROW_TOTAL_CELLS = 1 << 20
SPARE_VERTICES = 64  # a plan may take the cells of this many more vertices than it has
# A smaller piece is quicker to plan afresh than its forest is worth keeping.
KEPT_SIZE = 24
# A piece is solved at once when its forest lacks more edges, which might make it too wide to
# check, or when more of its vertices have changed, which would make a long pause.
MISFIT_LIMIT = 3
STASH_LIMIT = 96
# A whole piece takes in this many vertices at once, or as many as it has. It gives way to prices
# when catching up costs more work for each change than this over ε, as it does while a hub grows.
NEWCOMERS = 256
PIECE_WORK = 10_000
PIECE_WORK_GROWTH = 8  # with each new epoch, which may mean that prices could not take over
# A vertex that is in this many pieces joins no more of them. This also keeps its charge in range.
MEMBERSHIP_LIMIT = 16

REPAIR_WORK, VERTEX_WORK, EDGE_WORK = 2000, 100, 10  # to copy a region out of the graph
UPDATE_WORK = 500  # the fixed cost of a step

# Repair has stalled when one step has cost as much as this many builds.
STALL_BUILDS = 3
LEAST_BUILD_WORK = 10**7
# When ε is out of reach, the scheme spends this much work a step, or what it takes to hold this
# multiple of the gap that it did prove. It tries ε again when the failed work is down to
# RETRY_WORK for each step since, or the gap to RETRY_GAP of what it was. A gap of several times ε
# makes the first wait as many times longer, up to MOST_REMOTE.
HELD_WORK = 2_000
HELD_GAP = 1.5
RETRY_WORK = 10_000
RETRY_GAP = 0.7
MOST_REMOTE = 8
# After step 0, one solve fills at most the memory for tables over this: by default, 0.2 s of work.
STEP_MEMORY_DIVISOR = 64
# More table memory is advised only up to this many bytes.
MOST_ADVISED = 64 << 30
ADVICE_MARGIN = 4  # another order of the same vertices may need somewhat larger tables
