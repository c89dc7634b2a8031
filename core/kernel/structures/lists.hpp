// Passes over lists of integers, each one call where numpy needs several. The methods of
// support/ragged.py say what they do.
#pragma once

#include "structures/growing.hpp"

NewLists take(Lists lists, In<Int> rows);
NewLists take_growing(const GrowingLists& lists, In<Int> rows);
NewLists where(Lists lists, In<Flag> keep);
Longs counts(In<Long> start, In<Flag> flags);
NewLists transpose(Lists lists, Int count);
