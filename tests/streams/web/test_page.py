"""The page, in headless Chromium."""

import os
import shlex
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.scenario import account, reading
from tests.support.served import MARKUP, TOKEN, answer, path_of

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"]

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def browser(served):
    """After `served`, which cannot start its event loop while Playwright has one in this thread."""
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, chromium_sandbox=os.geteuid() != 0, args=OFFLINE)


def sign_in(page, token):
    page.get_by_label("Access token").fill(token)
    page.get_by_role("button", name="Open").click()


@pytest.fixture
def page(browser, worker):
    """The fleet's page. It may raise no error, break no rule of its policy, and ask nothing of another host."""
    page, faults = browser.new_page(timezone_id="Asia/Tokyo"), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda said: said.type != "error" or "Failed to load" in said.text or faults.append(said.text))
    page.on("request", lambda request: request.url.startswith(worker.url) or faults.append(request.url))
    assert "default-src 'none'" in page.goto(worker.url).headers["content-security-policy"]
    sign_in(page, TOKEN)
    yield page
    page.close()
    assert not faults


def open_account(page, account_id):
    page.get_by_label("Find an account").fill(account_id)
    expect(page.locator(".accounts tbody tr")).to_have_count(1)
    page.locator(".accounts").get_by_role("link", name=account_id).click()
    expect(page.locator("h1")).to_have_text(account_id)


def test_a_wrong_token_is_asked_for_again(browser, worker):
    page = browser.new_page()
    page.goto(worker.url)
    sign_in(page, "not-the-token")
    expect(page.locator(".gate")).to_contain_text("not accepted")
    page.close()


def test_an_account_has_its_bill_usage_peak_and_cap(page):
    open_account(page, "tou")
    expect(page.locator(".bill tbody td:last-child")).to_have_text(["$19.50", "$21.06", "$22.54", "$2.00", "$0.10"])
    expect(page.locator(".bill tfoot")).to_contain_text("$65.20")
    expect(page.locator(".tile .label")).to_have_text(["Bill to date", "Projected", "Energy", "Peak demand"])
    expect(page.locator(".tile").last).to_contain_text("Jul 3, 3:00 pm")
    expect(page.locator(".legend .key")).to_have_text(["Off-peak288 kWh", "On-peak98 kWh"])
    expect(page.locator(".day").nth(2).locator(".peak")).to_have_text("Peak 12 kW")
    off, on = (page.locator(f".day > i.{hue}").first.bounding_box()["height"] for hue in ("off", "on"))
    assert off / on == pytest.approx(72 / 24, rel=0.02)
    expect(page.locator(".rest .pair")).to_have_text("$2.00 of RESTCap $2.00")
    page.get_by_role("link", name="Jun 30").click()
    expect(page.locator(".tile").first).to_contain_text("Final bill")


def test_a_prepaid_account_has_its_balance_over_time(page):
    open_account(page, "prepaid")
    expect(page.locator(".prepaid .badge")).to_have_text("Active")
    heights = [float(point.split(",")[1]) for point in page.locator("polyline").get_attribute("points").split()]
    assert len(set(heights)) >= 4


def test_input_stays_text(page):
    expect(page.locator(".feed").get_by_role("link", name=MARKUP).first).to_be_visible()
    open_account(page, MARKUP)
    expect(page.locator(".feed p")).to_contain_text([MARKUP, MARKUP])
    expect(page.locator("main img")).to_have_count(0)


def test_what_needs_review_is_listed_with_the_command_that_settles_it(page, worker):
    expect(page.locator(".reviews header")).to_have_text("Needs review1 account")
    page.locator(".reviews").get_by_role("link", name=MARKUP).click()
    expect(page.locator("h1")).to_have_text(MARKUP)
    expect(page.locator(".reviews .badge")).to_have_text("Bad read")
    (alert,) = answer(worker, path_of(MARKUP, "/reviews"))
    commands = list(map(shlex.split, page.locator(".reviews code").all_text_contents()))
    assert commands == [["tallywatt", "review", decision, alert["alert_id"]] for decision in ("accept", "reject")]


def test_a_notice_shows_what_to_pay_and_by_when(page):
    notice = {"account_id": "prepaid", "kind": "disconnect_notice", "at": "2025-03-11T09:00:00-07:00", "amount": "3.90"}
    notice |= {"deadline": "2025-03-19T00:00:00-07:00", "message": "Pay before 2025-03-19T00:00:00-07:00."}
    page.route(lambda url: "/prepaid/alerts" in url, lambda route: route.fulfill(json=[notice]))
    open_account(page, "prepaid")
    expect(page.locator(".alerts dl > *")).to_have_text(["To pay", "$3.90", "Deadline", "Mar 19, 12:00 am"])
    expect(page.locator(".alerts p")).to_have_text("Pay before Mar 19, 12:00 am.")
    expect(page.locator(".reviews")).to_have_count(0)


def test_nothing_is_wider_than_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    for account_id in ("tou", "prepaid", MARKUP):
        expect(page.locator(".accounts tbody tr")).to_have_count(20)
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        open_account(page, account_id)
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        page.get_by_role("link", name="Fleet").click()


def test_the_fleet_has_pages_and_live_alerts(page, served):
    expect(page.locator(".tiles")).to_contain_text("25 accounts")
    page.get_by_role("button", name="Next").click()
    expect(page.locator(".accounts tbody tr")).to_have_count(5)
    opening = account("ssvec/R", "2024-07-05", "newcomer", demand_threshold_kw=5)
    with ThreadPoolExecutor() as thread:
        thread.submit(served[1].publish, [opening, reading("2024-07-05", [2], account="newcomer")]).result()
    expect(page.locator(".alerts li").first).to_contain_text("Demand has reached 8 kW")
    expect(page.locator(".tiles")).to_contain_text("26 accounts")


def test_an_account_has_its_coming_prices_and_its_plans(page):
    open_account(page, "tou")
    expect(page.locator(".tile").nth(1)).to_contain_text("likely $")
    # Schedule RT off-peak with DSM. REST is at its cap.
    expect(page.locator(".prices .figure")).to_have_text("7.85¢")
    expect(page.locator(".prices .day")).to_have_count(48)
    expect(page.locator(".plans tr", has_text="Current")).to_contain_text("ssvec/RT")
    page.locator(".plans").get_by_role("button", name="ssvec/R", exact=True).click()
    expect(page.locator(".plans h3")).to_have_text("Saving by month on ssvec/R")
