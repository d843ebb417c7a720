import re

from docs.take_pictures import follow_the_guide
from tests.support.files import ROOT


def test_the_guide_can_be_followed_on_a_phone_and_gives_its_pictures(browser, tmp_path):
    follow_the_guide(browser, "pt", tmp_path, width=390, color_scheme="dark")
    shown = re.findall(r"pictures/pt/(\w+\.png)", (ROOT / "docs" / "guia.md").read_text(encoding="utf-8"))
    assert sorted(path.name for path in tmp_path.glob("*.png")) == sorted(shown)
