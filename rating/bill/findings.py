"""Turns what validation finds into items for staff, and their decisions into marks on the meter data."""

from msgspec import structs

from rating.accounts.open_account import OpenAccount
from rating.accounts.reviews import ReviewItem, ask_for_review, review_items, set_status
from rating.basics.cycles import DAY, stamp
from rating.events.blocks import ACCEPTED, ALLOWED, PLAIN, REJECTED
from rating.validation.findings import Finding


def note_findings(account: OpenAccount, findings: list[Finding], start: int, end: int) -> None:
    """Puts a period's findings in place of those that it had. One fault is one item, however many checks see it."""
    if not findings and not account.running.open_reviews:
        return
    items = [item for item in review_items(account) if item.findings]
    decided = [finding for item in items if item.status in ("accept", "reject") for finding in item.findings]
    undecided = [item for item in items if item.status in ("open", "corrected")]
    # What each item still has. A corrected one keeps its last findings, so that the fault is known if it comes back.
    standing = {
        id(item): [each for each in item.findings if item.status == "open" and not start <= each.start < end]
        for item in undecided
    }
    for finding in sorted(findings, key=lambda finding: (finding.billed, finding.start)):
        finding = structs.replace(finding, start=max(finding.start, start), end=min(finding.end, end))
        if any(finding == each or (finding.since and finding.since == each.since) for each in decided):
            continue
        # A finding that has not changed stays with its item.
        own_first = sorted(undecided, key=lambda item: finding not in item.findings)
        item = next((item for item in own_first if _is_same_fault(finding, item, standing[id(item)])), None)
        if item is None:
            undecided.append(item := _new_item(account, finding))
        standing.setdefault(id(item), []).append(finding)
    for item in undecided:
        if found := standing[id(item)]:
            item.findings = sorted(found, key=lambda finding: (finding.start, finding.billed))
            item.message = _message(item.findings[0])
        set_status(account, item, "open" if found else "corrected")


def _is_same_fault(finding: Finding, item: ReviewItem, standing: list[Finding]) -> bool:
    """A finding goes on from one of its own check, or is about the time of another.

    Data that cannot be right never joins a doubt that still stands, since accepting the doubt would bill it.
    """
    mixed = any(each.billed != finding.billed for each in standing)
    for each in (*standing[::-1], *item.findings):
        if each.check == finding.check:
            if finding.since == each.since and each.start - DAY <= finding.end and finding.start <= each.end + DAY:
                return True
        elif not (mixed or each.since or finding.since) and each.start < finding.end and finding.start < each.end:
            return True
    return bool(finding.since) and any(each.since == finding.since for each in item.findings)


def _new_item(account: OpenAccount, finding: Finding) -> ReviewItem:
    at = finding.since or finding.start
    key = first = stamp(at, account.zone)
    taken = {item.key for item in review_items(account) if item.check == finding.check}
    for number in range(2, len(taken) + 2):
        key = f"{first}:{number}" if key in taken else key
    return ask_for_review(account, finding.check, key, at, _message(finding))


def _message(finding: Finding) -> str:
    return f"{finding.message} It is {'billed' if finding.billed else 'not billed'}."


def mark_data(account: OpenAccount, item: ReviewItem) -> None:
    """A decision is kept on the data itself, so that a later version of that data is judged afresh."""
    for finding in item.findings:
        if item.status == "accept":
            status = ACCEPTED if finding.billed else ALLOWED
        else:
            status = REJECTED if finding.billed else PLAIN
        start = finding.since or finding.start
        if finding.subject in ("intervals", "both"):
            account.ledger.set_status(finding.meter, start, finding.end, status)
        if finding.subject in ("reads", "both"):
            for meter in account.reads.meters:
                if finding.meter in (None, meter):
                    account.reads.set_status(meter, start, finding.end, status)
