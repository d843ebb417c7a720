"""A pump's highest inlet pressure, its free passage, and the least well that it fits in."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    for name in ("max_inlet_mca", "solids_mm", "bore_diameter_mm"):
        op.add_column("curves", sa.Column(name, sa.Double))
