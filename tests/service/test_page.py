"""The web page and `/docs`, in a real browser against a real service."""

import base64
import copy
import json
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.service.clients import keys
from tests.service.running import PATIENCE_SECONDS, eventually, serve

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
SCRIPTS = ROOT / "service/static/page"
QUIET_BROWSER = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
HOSTILE = '<img src=x onerror="document.title=1"><b>'
DROP = """([name, content]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt())], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""
AFTER_PAINTING = "await new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go)))"
RED_PIXELS = """
    const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && red > 170 && data[at + 1] < 90).length"""


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("needs chromium on PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_BROWSER)
        expect.set_options(timeout=PATIENCE_SECONDS * 1000)
        yield browser
        browser.close()


@contextmanager
def visit(browser, service, path="/", refusals=0):
    """Fails on any request to another host, and on any console error but so many 401s."""
    foreign, errors = [], []

    def refuse(route):
        foreign.append(route.request.url)
        route.abort()

    with browser.new_context(reduced_motion="reduce") as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        page.route(re.compile(f"^(?!{re.escape(service.url)}/)"), refuse)
        page.on("pageerror", lambda error: errors.append(error.message))
        page.on("console", lambda entry: entry.type == "error" and errors.append(entry.text))
        page.goto(service.url + path)
        yield page
    assert foreign == []
    assert ["401" in error for error in errors] == [True] * refusals, errors


@pytest.fixture
def page(browser, service):
    with visit(browser, service) as page:
        yield page


def example(name):
    return json.loads((EXAMPLES / f"{name}.json").read_text(encoding="utf-8"))


def drop(page, content, name="request.json"):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    page.evaluate(DROP, [name, base64.b64encode(data).decode()])


def run(page):
    page.locator("#run").click()
    verdict = page.locator("#verdict h2")
    expect(verdict).to_be_visible()
    return verdict.inner_text()


def on_canvas(page, script):
    return page.locator("#canvas").evaluate(f"async (canvas) => {{ {AFTER_PAINTING}; {script} }}")


def picture(page):
    return on_canvas(page, "return canvas.toDataURL()")


def download(page, action):
    with page.expect_download() as started:
        action()
    return started.value.suggested_filename, Path(started.value.path()).read_bytes()


def test_from_a_dropped_file_to_a_downloaded_pdf(page):
    drop(page, (EXAMPLES / "failing-frame.json").read_text(encoding="utf-8").encode("utf-16"))
    expect(page.locator("#model-summary")).to_contain_text("4 pisos")
    assert on_canvas(page, RED_PIXELS) == 0

    assert run(page) == "No cumple"
    expect(page.locator("#checks summary").first).to_contain_text("No cumplen")
    expect(page.get_by_role("img", name="Distorsión de entrepiso")).to_be_visible()
    all_failures = on_canvas(page, RED_PIXELS)
    page.locator("#checks .fail .locator").first.click()
    assert 0 < on_canvas(page, RED_PIXELS) < all_failures

    at_rest = picture(page)
    page.get_by_label("Modo de vibración").select_option(index=1)
    deformed = picture(page)
    assert deformed != at_rest
    assert picture(page) == deformed, "the browser asks for reduced motion"
    page.get_by_role("button", name="Animar").click()
    eventually(lambda: picture(page) != deformed)
    page.get_by_role("button", name="Pausar").click()

    name, content = download(page, page.get_by_role("button", name="PDF").click)
    assert re.fullmatch(r"memoria-.+\.pdf", name)
    assert content.startswith(b"%PDF")

    page.get_by_role("button", name="English").click()
    expect(page.locator("#verdict h2")).to_have_text("Fails")
    expect(page.locator("#checks")).to_contain_text("Story N1 drifts")
    assert b'lang="en"' in download(page, page.get_by_role("button", name="HTML").click)[1]

    page.locator("#soil").select_option("S1")
    expect(page.locator("#verdict"), "a verdict must not outlive its request").to_be_hidden()


def test_the_form_gives_a_building_that_passes(page):
    page.get_by_role("button", name="Formulario").click()
    form = page.locator("#brief")
    form.get_by_label("Distrito o ubigeo").fill("miraflores")
    form.get_by_label("Distritos encontrados").select_option(label="Miraflores (Lima, Lima)")
    form.get_by_label("Luces en X").fill("4,5 4")
    form.get_by_label("Número de pisos").fill("2")
    form.get_by_role("button", name="Predimensionar").click()

    expect(page.locator("#model-title")).to_have_text("Vivienda de 2 pisos en Miraflores")
    expect(page.locator("#notes")).to_contain_text("Predimensionamiento")
    assert run(page) == "Cumple"


def test_an_etabs_model_is_asked_for_what_it_lacks(page):
    lines = (EXAMPLES / "walled-school.e2k").read_bytes().splitlines(keepends=True)
    model = b"".join(line for line in lines if not line.lstrip().startswith(b"FUNCTION"))
    page.locator("#file").set_input_files({"name": "a.e2k", "mimeType": "", "buffer": model})
    expect(page.locator("#notes")).to_contain_text("Advertencias de la importación")
    expect(page.locator("#missing")).to_contain_text("la zona; el suelo; la categoría")

    page.locator("#district").fill("cayma")
    expect(page.locator("#missing")).not_to_contain_text("zona")
    page.get_by_label("Vs30").fill("450")
    page.get_by_label("Vs30").press("Tab")
    page.get_by_label("Categoría").select_option("C")
    page.get_by_label("E.030-2026").check()
    page.get_by_label("E.030-2018").check()
    expect(page.locator("#missing")).to_be_empty()
    run(page)
    expect(page.locator("#comparison thead").first).to_contain_text("E.030-2026E.030-2018")


def test_faults_are_listed_and_marked_on_their_members(page):
    request = example("apartment-block")
    request["building"]["stories"][0]["height"] = "350 cm"
    request["building"]["columns"][2]["section"] = "CLO"
    request["building"]["beams"][1] = None
    drop(page, request)

    expect(page.locator("#faults h2")).to_contain_text("2 errores en los datos")
    expect(page.locator("#model-summary")).to_contain_text("17 m")
    expect(page.locator("#legend")).to_have_text("1 elemento con errores")
    assert on_canvas(page, RED_PIXELS) > 0
    page.locator("#run").click()
    expect(page.locator("#faults")).to_be_focused()

    fault = page.locator("#faults li", has_text="/building/columns/2/section")
    fault.get_by_role("button", name="Ver en el JSON").click()
    page.keyboard.insert_text('"COL"')  # over the value, which is selected
    expect(page.locator("#faults h2")).to_contain_text("1 error en los datos")
    assert on_canvas(page, RED_PIXELS) == 0
    page.keyboard.insert_text("}")
    expect(page.locator("#faults")).to_contain_text("no es JSON válido")


def test_any_value_anywhere_can_be_drawn_or_left_out(page):
    script = """async (requests) => {
        const [{readScene}, {paint}, {Camera}] = await Promise.all(
            ["scene", "painter", "camera"].map((name) => import(`/static/page/${name}.js`)));
        const [canvas, camera] = [document.createElement("canvas"), new Camera(() => {})];
        const spoil = (request, owner) => {
            for (const [key, kept] of Object.entries(owner).slice(0, owner.length ? 2 : 99)) {
                for (owner[key] of [null, "x", -1, 1e308, [], [[]], {toString: 1}]) {
                    paint(canvas, camera, readScene(request), new Map());
                }
                owner[key] = kept;
                if (typeof kept === "object") spoil(request, kept);
            }
        };
        requests.forEach((request) => spoil(request, request));
    }"""
    page.evaluate(script, [example(name) for name in ("isolated-clinic", "story-model")])


def test_the_users_names_stay_text(page):
    text = json.dumps(example("failing-frame"))
    for name in ("N1", "COL"):
        text = text.replace(f'"{name}"', json.dumps(HOSTILE + name))
    request = json.loads(text) | {"project": {"name": HOSTILE}}
    faulty = copy.deepcopy(request)
    faulty["building"]["sections"][f"{HOSTILE}COL"]["b"] = -1

    drop(page, faulty)
    expect(page.locator("#faults")).to_contain_text(f"{HOSTILE}COL")
    assert page.locator("main img, main b").count() == 0
    drop(page, request)
    expect(page.locator("#faults")).not_to_contain_text(f"{HOSTILE}COL")
    run(page)
    expect(page.locator("#model-title")).to_have_text(HOSTILE)
    expect(page.locator("#checks")).to_contain_text(f"{HOSTILE}N1")
    expect(page.locator("#jobs")).to_contain_text(HOSTILE)
    assert page.locator("main img, main b").count() == 0
    assert page.title() == "Kuyuy"


def test_the_keyboard_is_enough_and_incomplete_is_no_pass(page):
    def tab_to(selector):
        for _ in range(60):
            page.keyboard.press("Tab")
            if page.evaluate("(own) => document.activeElement.matches(own)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    tab_to("#example")
    page.keyboard.type("Mod")
    expect(page.locator("#model-title")).to_contain_text("Modelo de pisos")
    tab_to("#run")
    page.keyboard.press("Enter")
    expect(page.locator("#verdict")).to_be_focused()
    expect(page.locator("#announcer")).to_have_text("Verificación incompleta")
    expect(page.locator("#verdict .pass")).to_have_count(0)
    expect(page.locator("#checks summary").first).to_contain_text("Obligatorias sin evaluar")

    tab_to("#report-xlsx")
    assert download(page, lambda: page.keyboard.press("Enter"))[1].startswith(b"PK")
    tab_to("#canvas")
    pictures = [picture(page)]
    for key in ("ArrowLeft", "+", "0"):
        page.keyboard.press(key)
        pictures.append(picture(page))
    assert len(set(pictures)) == 3
    assert pictures[-1] == pictures[0]


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("four-editions", "Comparación entre normas"),
        ("isolated-clinic", "Sistema de aislamiento"),
        ("capacity-curve", "Desempeño"),
    ],
)
def test_results_fit_a_narrow_screen(page, name, heading):
    page.set_viewport_size({"width": 360, "height": 740})
    page.get_by_label("Abrir un ejemplo").select_option(name)
    run(page)
    expect(page.get_by_role("heading", name=re.compile(f"^{heading}"))).to_be_visible()
    page.evaluate("document.querySelectorAll('details').forEach((own) => own.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_running_job_can_be_cancelled(page, script):
    drop(page, script.request("wait"))
    page.locator("#run").click()
    expect(page.get_by_role("progressbar", name="Analizando")).to_be_visible()
    page.locator("#cancel").click()
    expect(page.locator("#verdict h2")).to_have_text("Análisis cancelado")


def test_a_key_is_asked_for_once_and_opens_its_batches(browser, tmp_path):
    key = keys(tmp_path, "create", "ana").strip()
    with serve(tmp_path) as service, visit(browser, service.ready(), refusals=2) as page:
        batch = {"name": "Colegios", "analyses": [example("story-model")]}
        service.post("/v1/batches", batch, {"Authorization": f"Bearer {key}"})
        for typed, reason in (("mistyped", "requiere una clave"), (key, "no es válida")):
            expect(page.get_by_role("dialog")).to_contain_text(reason)
            page.get_by_label("Clave de API").fill(typed)
            page.keyboard.press("Enter")
        expect(page.locator("#batches")).to_contain_text("Colegios")

        page.reload()
        page.get_by_role("button", name="Colegios").click()
        page.get_by_role("button", name="Ítem 0").click()
        expect(page.locator("#verdict h2")).to_have_text("Verificación incompleta")
        expect(page.locator("#model-summary")).to_contain_text("5 pisos")
        assert download(page, page.get_by_role("button", name="Excel").click)[1].startswith(b"PK")
        assert key not in page.evaluate("JSON.stringify(localStorage) + document.cookie")


def test_the_apis_reference_runs_its_example(browser, service):
    with visit(browser, service, "/docs") as page:
        expect(page.get_by_role("heading", name="Kuyuy")).to_be_visible()
        operation = page.locator("#operations-analyses-create_analysis")
        operation.get_by_text("Submit a building").click()
        with page.expect_response(f"{service.url}/v1/analyses") as posted:
            operation.get_by_role("button", name="Execute").click()
        job = service.finished(posted.value.json()["id"])
        assert job["status"] == "succeeded"
        expect(operation.locator(".live-responses-table")).to_contain_text(job["id"])


def test_both_dictionaries_have_every_entry_with_the_same_blanks(service):
    def blanks(language):
        text = (SCRIPTS / f"{language}.js").read_text(encoding="utf-8")
        entries = re.findall(r'^  "(.+?)": (.+)', text, re.MULTILINE)
        return {key: set(re.findall(r"\{\w+\}", words)) for key, words in entries}

    scripts = "".join(path.read_text(encoding="utf-8") for path in SCRIPTS.glob("*.js"))
    used = re.findall(r'\bt\("([^"]+)"', scripts)
    used += re.findall(r'data-(?:t|label)="([^"]+)"', service.get("/").body.decode())
    assert blanks("es") == blanks("en")
    assert set(used) <= set(blanks("es"))


def test_the_page_has_a_strict_policy_and_serves_the_examples(service):
    policy = service.get("/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert service.get("/examples/two-blocks.json").json == example("two-blocks")
    service.get("/examples/unknown.json").problem(404)
