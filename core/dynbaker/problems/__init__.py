"""IS and DS as tables, once for both schemes."""
