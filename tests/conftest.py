"""What holds for the whole suite."""


def pytest_make_parametrize_id(val, argname):
    """Name a case of bytes by its position, never by its content.

    Parallel workers must agree on every name, and a compressed file holds the time it was made.
    """
    return argname if isinstance(val, bytes) else None
