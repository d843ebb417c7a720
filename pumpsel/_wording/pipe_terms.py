"""The words for friction formulas, pipes and fittings, and the sentences of findings about pipes."""

from pumpsel._base.errors import translatable

PIPE_TERMS = {
    # Friction formulas
    "hazen-williams-nbr": translatable("Hazen-Williams, NBR 13714"),
    "hazen-williams-10.641": translatable("Hazen-Williams, constant 10.641"),
    "hazen-williams": translatable("Hazen-Williams, as EPANET"),
    "darcy-weisbach": translatable("Darcy-Weisbach"),
    # Materials
    "galvanised-medium": translatable("galvanised, medium"),
    "galvanised-light": translatable("galvanised, light"),
    "galvanised-schedule-40": translatable("galvanised, sch 40"),
    "steel-medium": translatable("black steel, medium"),
    "steel-light": translatable("black steel, light"),
    "steel-schedule-40": translatable("black steel, sch 40"),
    "dry-steel-schedule-40": translatable("black steel, dry, sch 40"),
    "copper": translatable("copper"),
    "pvc": translatable("PVC"),
    "stainless-steel": translatable("stainless steel"),
    "iron": translatable("unlined iron"),
    "cement-lined-iron": translatable("cement-lined iron"),
    "epoxy-lined-iron": translatable("epoxy-lined iron"),
    # Fittings
    "elbow_90_long": translatable("long elbow 90"),
    "elbow_90_medium": translatable("medium elbow 90"),
    "elbow_90": translatable("elbow 90"),
    "elbow_45": translatable("elbow 45"),
    "bend_90_long": translatable("long bend 90"),
    "bend_90": translatable("bend 90"),
    "bend_45": translatable("bend 45"),
    "entrance": translatable("entrance"),
    "entrance_projecting": translatable("projecting entrance"),
    "gate_valve": translatable("gate valve"),
    "globe_valve": translatable("globe valve"),
    "angle_valve": translatable("angle valve"),
    "tee_run": translatable("tee run"),
    "tee_branch": translatable("tee branch"),
    "tee_both_ways": translatable("tee both ways"),
    "foot_valve": translatable("foot valve"),
    "exit": translatable("exit"),
    "check_valve_light": translatable("light check valve"),
    "check_valve_heavy": translatable("heavy check valve"),
    "reducer": translatable("reducer 63 × 38"),
}

PIPE_SENTENCES: dict[tuple[str, str], str] = {}
