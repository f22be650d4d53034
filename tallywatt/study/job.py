"""The study of one part of a fleet."""

from dataclasses import dataclass
from functools import cache

from rating.analysis.study import Proposal, Studier
from rating.basics.store import Store
from rating.engine import StoredAccounts
from tallywatt.fleet.partitions import Part, Progress
from tallywatt.study.drafts import Drafts
from tallywatt.study.results import AccountRow, Study
from tariffs import TariffError
from tariffs.schema.base import digest_of


@dataclass(frozen=True)
class StudyJob:
    drafts: Drafts
    proposal: Proposal
    partition_count: int
    with_rows: bool = False

    def empty(self) -> Study:
        catalog, proposal = self.drafts.catalog(), self.proposal
        new = [catalog.get(tariff) for tariff in dict.fromkeys(proposal.replace.values())]
        options = sorted(proposal.replace.items()), sorted(proposal.attributes.items()), proposal.cycles, proposal.since
        return Study(
            replace=dict(proposal.replace),
            versions_unused=[f"{each.id}@{version.from_}" for each in new for version in each.versions[-1:]],
            partition_count=self.partition_count,
            digest=digest_of(repr(options), [tariff.digest for tariff in new]),
        )

    def __call__(self, part: Part, store: Store, progress: Progress, /) -> tuple[Study, list[AccountRow]]:
        before, after = part.catalog, self.drafts.catalog()

        @cache
        def class_of(plan: str) -> str:
            try:
                return " or ".join(before.get(plan).availability.customers) or "other"
            except TariffError:
                return "other"

        study, rows, count = self.empty(), [], sum(1 for _ in StoredAccounts(before, store, part.policy))
        study.partitions = [part.partition]
        for account in Studier(before, after, self.proposal, store, part.policy):
            row = study.count(account, class_of)
            if self.with_rows:
                rows.append(row)
            progress(study.accounts / count)
        return study, sorted(rows, key=lambda row: row.account_id)
