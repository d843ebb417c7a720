"""Alembic migrations. Their revisions are numbered, and `tables.SCHEMA` names the newest."""
