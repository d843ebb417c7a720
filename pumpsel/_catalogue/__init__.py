"""The catalogue database, and the tables that go in and out of it."""
