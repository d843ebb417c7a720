"""The kinds of installation. Each module here is one, and is found by its `KIND`."""
