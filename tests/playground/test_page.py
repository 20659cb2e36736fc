"""The page, in the Chromium that is on PATH."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

import translator

LIT = re.compile(r"\blit\b")
MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        give_up = pytest.fail if os.environ.get("MEDLEY_REQUIRE_BROWSER") else pytest.skip
        give_up("the playground's browser tests need `chromium` on PATH")
    expect.set_options(timeout=120_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])


@pytest.fixture(scope="module")
def address(browser, serving):
    with serving(running_seconds=300) as address:
        yield address


@pytest.fixture
def page(browser, address):
    """No test may cause a script error, break the policy, or reach beyond the playground."""
    faults = []
    with browser.new_context(viewport={"width": 1280, "height": 760}) as context:
        context.set_default_timeout(120_000)
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Failed to load" in said.text or faults.append(said.text))
        page.on("request", lambda sent: "//127.0.0.1:" in sent.url or faults.append(sent.url))
        page.goto(address)
        translated(page)
        yield page
    assert faults == []


def translated(page):
    expect(page.locator("#download")).to_be_enabled()


def write(page, language, text):
    page.get_by_role("radio", name=language, exact=True).check()
    page.fill("#source", text)


def python_line(page, text):
    return page.locator("#python .line", has_text=text)


def point_at(page, line):
    # A line that is redrawn while it is measured has no box.
    box = next(filter(None, (line.bounding_box() for _ in range(20))))
    page.mouse.move(box["x"] + 100, box["y"] + box["height"] / 2)


def run(page, outcome="Finished", button="Run"):
    page.get_by_role("button", name=button, exact=True).click()
    expect(page.locator("#outcome")).to_have_text(outcome)
    return page.locator("#output")


def test_typing_updates_both_sides_in_colour(page):
    page.fill("#source", "")
    page.keyboard.type("mef twice(n) {\nparatu n * 2\n}\nbello(twice(21))")
    text = "mef twice(n) {\n    paratu n * 2\n}\nbello(twice(21))"
    expect(page.locator("#source")).to_have_value(text)
    python = translator.translate(text, "minionese").splitlines()
    expect(page.locator("#python .line")).to_have_text(python)
    expect(page.locator("#source-lines .keyword")).to_have_text(["mef", "paratu"])
    expect(python_line(page, "def twice").locator(".keyword")).to_have_text("def")


def test_pointing_lights_the_partner(page):
    page.fill("#source", "la first = 1\n\nla second = 2\nbello(first, second)")
    expect(python_line(page, "second = 2")).to_be_visible()
    point_at(page, page.locator("#source-lines .line").nth(2))
    expect(page.locator("#python .lit")).to_have_text(["second = 2"])
    point_at(page, python_line(page, "first = 1"))
    expect(page.locator("#source-lines .lit")).to_have_text(["la first = 1"])


def test_an_error_is_marked_and_leads_to_its_place(page):
    page.fill("#source", 'la total = 1\nbello("🍌", totl)')
    expect(page.locator("#source-lines .marked.error")).to_have_text("totl")
    expect(page.locator("#download")).to_be_disabled()
    page.get_by_role("button", name="did you mean `total`?").click()
    page.keyboard.type("total + ")
    expect(page.locator("#source")).to_have_value('la total = 1\nbello("🍌", total + totl)')
    page.fill("#source", "bello(1)")
    expect(page.locator(".marked, .problem")).to_have_count(0)


def test_a_run_takes_input_and_marks_where_it_failed(page):
    write(page, "melon", 'let n = number(input("How many? "));\nprint(n + 1);\nprint([1][n]);')
    page.fill("#input", "4")
    output = run(page, "Ended with an error")
    expect(output).to_contain_text("How many? 4\n5\nerror:")
    expect(page.locator("#source-lines .line.error")).to_have_text("print([1][n]);")


def test_a_run_asks_for_what_the_box_lacks(page):
    write(page, "Shlang", 'println(input("a? ") + input("b? ") + input("c? ") + "!")')
    page.fill("#input", "one")
    run(page, "Waiting for your answer")
    page.keyboard.type("two\n")
    expect(page.locator("#output")).to_contain_text("c?")
    page.get_by_role("button", name="No more input").click()
    expect(page.locator("#output")).to_have_text("a? one\nb? two\nc? onetwo!")


def test_each_language_offers_examples(page):
    for language in "Minionese", "melon", "Shlang", "Moon", "Melodeon":
        page.get_by_role("radio", name=language, exact=True).check()
        own = page.input_value("#source")
        page.select_option("#program", index=1)
        expect(page.locator("#source")).not_to_have_value(own)
        translated(page)


def test_explain_links_each_step_to_its_line(page):
    page.fill("#source", 'la apples = "`" + 6 * 7 + "`"\nbello(apples)')
    step = run(page, button="Explain").locator(".step").first
    expect(step).to_contain_text(re.compile('[^`]apples[^`].*"`42`"'))
    step.hover()
    expect(page.locator("#source-lines .line").first).to_have_class(LIT)


def test_a_drawing_is_a_picture(page):
    write(page, "Moon", "use draw\ndraw canvas 120 80\ndraw circle 40 40 30")
    run(page)
    picture = page.get_by_role("img", name="The drawing main.svg")
    expect(picture).to_have_js_property("naturalWidth", 120)
    picture.click()
    expect(page.locator("dialog img")).to_be_visible()


def test_text_is_never_markup(page):
    svg = "<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'><b/></svg>"
    text = f'use file\nprint "{MARKUP}"\nfile write "<b>" "{MARKUP}"\nfile write "a" "{svg}"'
    write(page, "Moon", f'{text}\nerror "{MARKUP}"')
    expect(run(page, "Ended with an error")).to_contain_text(f"{MARKUP}\nerror: {MARKUP}")
    expect(python_line(page, MARKUP).first).to_be_visible()
    expect(page.locator("main b, main svg, main img[src=x]")).to_have_count(0)


def test_the_download_runs(page, tmp_path):
    write(page, "Shlang", 'println("größer", 6 * 7)')
    expect(python_line(page, "größer")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download .py").click()
    assert download.value.suggested_filename == "main.py"
    download.value.save_as(tmp_path / "main.py")
    assert subprocess.check_output([sys.executable, tmp_path / "main.py"]).decode() == "größer 42\n"


def test_work_survives_a_reload_an_example_and_a_reset(page):
    write(page, "melon", "print(input())")
    page.fill("#input", "mine")
    page.select_option("#program", index=1)
    page.select_option("#program", index=0)
    page.reload()
    expect(page.locator("#source")).to_have_value("print(input())")
    expect(page.locator("#input")).to_have_value("mine")
    page.get_by_role("button", name="Reset").click()
    expect(page.locator("#source")).to_have_value(re.compile("Change anything"))
    page.keyboard.press("ControlOrMeta+z")
    expect(page.locator("#source")).to_have_value("print(input())")


def test_the_page_works_during_an_endless_loop_and_can_stop_it(page):
    page.fill("#source", 'bello("off we go")\nweebo da {}')
    expect(run(page, "Running…")).to_have_text("off we go")
    page.fill("#source", "bello(12345)")
    expect(python_line(page, "12345")).to_be_visible()
    run(page, "Stopped", "Stop")


def test_an_endless_loop_is_stopped_and_a_lost_server_is_noticed(page, serving):
    with serving(running_seconds=0.5) as address:
        page.goto(address)
        translated(page)
        page.fill("#source", "la n = 0\nweebo da n++")
        expect(run(page, "Stopped")).to_contain_text("stopped after 0.5 seconds")
        expect(page.locator("#source-lines .line.error")).to_have_text("weebo da n++")
    page.fill("#source", "")
    expect(page.get_by_role("alert")).to_contain_text("The playground has stopped")


def test_by_keyboard_alone(page):
    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    press("Tab", "ArrowRight")
    expect(page.get_by_role("radio", name="melon", exact=True)).to_be_checked()
    press(*["Tab"] * 5)
    expect(page.locator("#source")).to_be_focused()
    press("Tab", "Shift+Tab", "ControlOrMeta+a")  # passing through types nothing
    page.keyboard.type("print(6 * 7)")
    press("Home", "Tab", "Tab", "Shift+Tab", "Control+Enter")
    expect(page.locator("#source")).to_have_value("    print(6 * 7)")
    expect(page.locator("#output")).to_have_text("42")
    expect(page.locator("#python .lit")).to_contain_text("print(")
    press("Escape", "Tab", "Tab", "Tab")
    expect(page.locator("#python")).to_be_focused()
    expect(page.locator(".lit")).to_have_count(0)
    press("End")
    expect(page.locator("#source-lines .lit")).to_have_text("print(6 * 7)")


def test_light_and_dark(page):
    light, dark = "rgb(255, 255, 255)", "rgb(28, 30, 42)"
    expect(page.locator("#source-pane")).to_have_css("background-color", light)
    page.emulate_media(color_scheme="dark")
    expect(page.locator("#source-pane")).to_have_css("background-color", dark)
    page.get_by_role("button", name="Dark colours", pressed=True).click()
    page.reload()
    expect(page.locator("#source-pane")).to_have_css("background-color", light)


def test_a_narrow_window_wraps_the_text_and_its_colours_alike(page):
    page.set_viewport_size({"width": 320, "height": 600})
    page.fill("#source", f'bello("{"wide words " * 9}", {"1" * 60})\n' * 5)
    expect(python_line(page, "wide words")).to_have_count(5)
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    source, python = (page.locator(f"#{x}-pane").bounding_box() for x in ("source", "python"))
    assert python["y"] > source["y"] + source["height"]
    heights = [
        page.locator(x).evaluate("e => e.scrollHeight") for x in ("#source", "#source-lines")
    ]
    assert heights[0] == heights[1]
