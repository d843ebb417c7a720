"""The service, as the pages ask for it and keep it."""

from playwright.sync_api import expect

from tests.support.files import example

FIRE_PUMP = "pump=Megabloc 40-200 209 3500&flow=48&head=60&static=30&lift=3&loss=0.8"


def test_the_service_changes_the_verdict_and_outlives_a_reload(visit):
    view = visit(f"check?{FIRE_PUMP}")
    expect(view.page.get_by_text("NPSH at a higher flow")).to_have_count(0)
    view.choose("Service", "Fire fighting")
    view.sees("only 5.31 m is available")
    view.click("Fire pump")
    view.type("Fire pump's rated flow (m³/h)", "40")
    view.reload()
    view.sees("At 1.5 × the flow, 5.86 m is available")


def test_a_link_that_asks_for_the_curve_rule_is_for_a_fire_pump(visit):
    view = visit("?flow=48&head=60&nfpa20=1")
    expect(view.page.get_by_role("combobox", name="Service")).to_have_value("Fire fighting")
    view.sees("Fire-pump curve: unknown")


def test_a_line_carries_its_service_and_its_inputs_into_a_project(visit):
    view = visit("?from=piping&service=circulation")
    view.click("Make it a project")
    view.sees("Points of use")
    keys = view.saved_keys()
    assert (keys["service"], keys["installation"]["to_level_m"]) == ("circulation", 25)


def test_only_a_project_that_may_be_for_fire_is_asked_for_its_building(visit):
    view = visit("network")
    view.click("Open project")
    view.upload("dairy.toml", example("dairy").read_bytes())
    view.sees("38.78 m")
    expect(view.page.get_by_role("combobox", name="Fire code")).to_have_count(1)
    view.choose("Service", "Water supply")
    expect(view.page.get_by_role("combobox", name="Fire code")).to_have_count(0)
    assert view.saved_keys()["service"] == "water"
