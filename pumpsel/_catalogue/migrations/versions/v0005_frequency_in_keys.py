"""A curve's key ends with its frequency, where its speed does not tell it."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

# The speeds that tell a frequency: the lowest, the highest, and the frequency.
_SPEEDS_RPM = (
    (3250, 3600, 60), (2700, 3000, 50), (1620, 1800, 60), (1350, 1500, 50), (1080, 1200, 60), (930, 1000, 50),
)  # fmt: skip


def upgrade() -> None:
    """Every row of a curve gets it, so that old revisions still compare and undo."""
    curves = sa.table(
        "curves",
        sa.column("key", sa.Text),
        sa.column("frequency_hz", sa.Double),
        sa.column("speed_rpm", sa.Double),
    )
    stated = sa.select(curves.c.frequency_hz).where(curves.c.frequency_hz.is_not(None)).distinct()
    speed_rpm = sa.func.coalesce(curves.c.speed_rpm, 0)
    for frequency_hz in op.get_bind().scalars(stated).all():
        is_untold = [~speed_rpm.between(low, high) for low, high, hz in _SPEEDS_RPM if hz == frequency_hz]
        ending = "\t" + repr(float(frequency_hz)).removesuffix(".0")
        rows = curves.update().where(curves.c.frequency_hz == frequency_hz, *is_untold)
        op.execute(rows.values(key=curves.c.key + ending))
