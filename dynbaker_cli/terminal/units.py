"""Short spellings of numbers for people."""

from decimal import ROUND_CEILING, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from math import ceil


def duration(nanoseconds: float) -> str:
    """Spell a time in about three digits.

    >>> duration(4321), duration(999_800), duration(75e9)
    ('4.3 µs', '1.0 ms', '75.0 s')
    """
    amount, unit = nanoseconds / 1000, "µs"
    for larger in ("ms", "s"):
        if amount >= 999.5:
            amount, unit = amount / 1000, larger
    return f"{amount:.{1 if amount < 99.95 else 0}f} {unit}"


def percent(gap: Fraction | None) -> str:
    """Spell a proved gap, rounded up, so that only a gap of zero reads as zero.

    >>> [percent(gap) for gap in (Fraction(0), Fraction(1, 10**9), Fraction(1, 3), None)]
    ['0%', '0.01%', '33.4%', '>999%']
    """
    if gap is None or gap > Fraction(999, 100):
        return ">999%"
    if not gap:
        return "0%"
    for places in (2, 1):
        if (digits := ceil(gap * 10 ** (2 + places))) < 1000:
            return f"{digits / 10**places:.{places}f}%"
    return f"{ceil(gap * 100)}%"


def rounded_up(number: Fraction) -> str:
    """Spell the least number of three digits that is no smaller.

    >>> rounded_up(Fraction(1, 30))
    '0.0334'
    """
    context = Context(prec=3, rounding=ROUND_CEILING)
    return f"{context.divide(number.numerator, number.denominator).normalize():f}"


def size_option(size: int) -> str:
    """Spell a value of --max-memory that is no smaller than this many bytes.

    >>> size_option(1000), size_option(2**30 + 1), size_option(3 << 40)
    ('1KiB', '1025MiB', '3072GiB')
    """
    power = 1 if size < 10 << 20 else 2 if size < 10 << 30 else 3
    return f"{ceil(Fraction(size, 1024**power))}{' KMG'[power]}iB"


def shortened(text: str, width: int, rounding: str = ROUND_HALF_EVEN) -> str:
    """Drop digits from a decimal until it fits `width`, or one digit is left.

    >>> shortened("1234.5678", 7), shortened("123456789", 7), shortened("0.000000012", 7)
    ('1234.57', '1.23e+8', '1.2e-8')
    """
    number = Decimal(text)
    for digits in range(width, 0, -1):
        if len(text) <= width:
            break
        near = Context(prec=digits, rounding=rounding).normalize(number)
        plain = f"{near:f}"
        text = plain if len(plain) <= width else f"{near:e}"
    return text
