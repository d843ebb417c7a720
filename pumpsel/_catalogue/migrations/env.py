"""Runs the migrations inside the caller's transaction, so that a failed upgrade changes nothing."""

from alembic import context

from pumpsel._catalogue.database import VERSION_TABLE

context.configure(connection=context.config.attributes["connection"], version_table=VERSION_TABLE)
context.run_migrations()
