"""Curves and their revisions."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "revisions",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("made_at", sa.DateTime, nullable=False),
        sa.Column("undoes", sa.Integer, sa.ForeignKey("revisions.id")),
        *(sa.Column(name, sa.Text, nullable=False) for name in ("action", "origin")),
        *(sa.Column(name, sa.Integer, nullable=False) for name in ("added", "changed", "removed")),
    )
    names = ("key", "manufacturer", "model", "series", "motor_unit", "suction", "discharge")
    provenance = ("source", "basis", "edition", "notice")
    figures = ("frequency_hz", "speed_rpm", "impeller_mm", "motor_rating", "service_factor", "price")
    op.create_table(
        "curves",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("made_in", sa.Integer, sa.ForeignKey("revisions.id"), nullable=False),
        sa.Column("replaced_in", sa.Integer, sa.ForeignKey("revisions.id")),
        *(sa.Column(name, sa.Text, nullable=False) for name in (*names, *provenance)),
        *(sa.Column(name, sa.Double) for name in figures),
        sa.Column("stages", sa.Integer),
        sa.Column("discontinued", sa.Boolean, nullable=False),
        sa.Column("points", sa.JSON, nullable=False),
    )
    current = sa.text("replaced_in IS NULL")
    op.create_index(
        "one_current_curve", "curves", ["key"], unique=True, sqlite_where=current, postgresql_where=current
    )
    for column in ("key", "made_in", "replaced_in"):
        op.create_index(f"curves_by_{column}", "curves", [column])
