"""KSB's limits on the Megabloc curves that a user has touched, which updates of the starter catalogue skip."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

# 3 bar, 10 bar and 90 °C, as the starter catalogue has them.
_LIMITS = {"max_inlet_mca": 30.5914863893, "max_pressure_mca": 101.971621298, "max_temperature_c": 90.0}
_SOURCE = (
    "KSB's manual A2744.8P/4 allows a Megabloc 3 bar at the inlet, 10 bar at the outlet and 90 °C; "
    "the Meganorm's limits are not known. "
)
_STARTERS_NOTICE = (
    "Makers' figures as collected in FireCalc, by Mateus Beraldi Nobre (catalogues/NOTICES.md)."
)


def upgrade() -> None:
    """Only what is not stated is filled, in every row of a curve, so that old revisions still compare and undo."""
    names = ("key", "made_in", "replaced_in", "manufacturer", "series", "model", "notice", *_LIMITS)
    curves = sa.table("curves", *map(sa.column, names))
    revisions = sa.table("revisions", sa.column("id"), sa.column("action"))
    by_users = sa.select(revisions.c.id).where(revisions.c.action != "starter")
    touched_megablocs = (
        sa.select(curves.c.key)
        .where(
            curves.c.made_in.in_(by_users) | curves.c.replaced_in.in_(by_users),
            curves.c.manufacturer == "KSB",
            curves.c.series == "Megabloc/Meganorm",
            curves.c.model.like("Megabloc%"),
        )
        .correlate(None)
    )
    rows = curves.update().where(curves.c.key.in_(touched_megablocs))
    for name, limit in _LIMITS.items():
        op.execute(rows.where(curves.c[name].is_(None)).values({name: limit}))
    op.execute(rows.where(curves.c.notice == _STARTERS_NOTICE).values(notice=_SOURCE + _STARTERS_NOTICE))
