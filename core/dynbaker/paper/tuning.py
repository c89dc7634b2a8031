"""The paper scheme's constants. They move its speed and its limits, never the truth of a bound."""

from fractions import Fraction

# An instance is narrow, and so is not cut, if its exact tables have at most this many cells for
# each variable and for each cell of its own: about what planning k universes would cost instead.
NARROW_CELLS_PER_VARIABLE = 1024
NARROW_CELLS_PER_CELL = 32

# Balancing splits the subtrees that are taller than this. Lower trees mean fewer nodes
# stashed for an update, but more of the separators whose tables are up to three times as wide.
UNSPLIT_HEIGHT = 32
# While balancing multiplies the cells by more than this, beyond a number for each variable that
# costs as much as planning it, that height grows by the same factor.
BALANCING_GROWTH = 4
FREE_CELLS_PER_VARIABLE = 256

# Planning gives up at a bag of this many cells. It is past any memory, so that a refusal can
# name the width, and low enough that planning a hopeless graph ends quickly.
COUNTED_CELLS = 2.0**64
# A universe's index arrays, for each term and variable, and its Python objects.
INDEX_BYTES = 64
UNIVERSE_BYTES = 4096
# A large graph is first counted on growing parts: its first so many vertices in breadth-first
# order. The smallest part is wide enough to be refused on a mesh, and takes under a second.
FIRST_PART = 4000
PART_GROWTH = 4
# Parts grow until the whole is only this many times larger, so they add little to a build.
WHOLE_TO_PART = 16
# A part is cut and ordered a little differently from the whole, so it stops a build only if it
# needs this many times the memory. Counting ends at the first excess, so one universe must be vast.
PART_MARGIN = 4
# Each level costs a few Python stack frames, and far fewer levels already lose to two.
MOST_LEVELS = 64
# The values of eps that a refusal tries. At the last, both problems have their fewest universes.
SUGGESTED_EPS = (Fraction(1, 10), Fraction(1, 4), Fraction(1, 2))
# A refusal counts other settings on the whole graph only up to this many vertices times universes,
# which takes seconds.
MOST_RECOUNTED = 3_000_000

# Below this many variables, starting threads costs more than they save.
PARALLEL_VARIABLES = 4000

# A fresh scale leaves room for the weights to grow 2**HEADROOM_BITS times before the next one.
HEADROOM_BITS = 4
# The share of eps that k leaves for rounding. Rounding loses about n / 2**50 of the optimum.
ROUNDING_SHARE = Fraction(1, 1024)

# The cost model, in units of a few nanoseconds. Only the ratio of the steps that make up a
# rebuild (PLAN, TERM, CELL) to those of an update (all of them) decides the length of an epoch.
PLAN_WORK = 500  # ordering one variable
TERM_WORK = 50  # cutting one term and hanging it on the forest
CELL_WORK = 2  # one cell of one bag
CALL_WORK = 40_000  # the fixed array operations of one plan, cut or set of tables
REFILL_WORK = 20_000  # the fixed array operations of filling root paths again
OPENING_WORK = 6_000  # one node entering a stash, in Python
RELAY_WORK = 500  # one term passed to a child or gathered for a solve, in Python
# An epoch at level q has at most this many times the paper's n**(1 - 1/q) updates, since the
# stashes are Python objects, whose memory the cost model does not see.
LONGEST_EPOCH = 4
# Tables that are filled again have room for this many new terms for each update of such an epoch.
# Any further ones go to the child.
SPARE_TERMS = 2
