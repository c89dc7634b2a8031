"""Amounts of memory, spelled for people."""


def byte_size(size: int) -> str:
    """Spell a count of bytes in about three digits.

    >>> byte_size(1000), byte_size(330_464), byte_size(2 << 30), byte_size(2**100)
    ('1000 bytes', '323 KiB', '2 GiB', '1.1e+12 EiB')
    """
    units = ("bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB")
    power = min(max(size.bit_length() - 1, 0) // 10, len(units) - 1)
    amount = size / 1024**power
    return f"{amount:{'.0f' if 100 <= amount < 1024 else '.3g'}} {units[power]}"
