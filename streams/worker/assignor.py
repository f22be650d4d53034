"""Has Faust's group use our assignment. Faust's own moves a partition to a new worker before that has a copy of it."""

import json
import zlib
from collections.abc import Callable, Mapping
from typing import Any

import msgspec
from aiokafka.coordinator.protocol import ConsumerProtocolMemberAssignment, ConsumerProtocolMemberMetadata
from faust.assignor import PartitionAssignor
from faust.assignor.client_assignment import ClientAssignment, ClientMetadata

from streams.worker.assignment import Copies, assign


class WarmAssignor(PartitionAssignor):
    """Its messages are Faust's, with one more key, so a group may also have workers of release 616c765."""

    partitions: int
    copies: Callable[[], Copies]

    def metadata(self, topics: set[str]) -> ConsumerProtocolMemberMetadata:
        told = json.loads(super().metadata(topics).user_data) | {"copies": self.copies()}
        return ConsumerProtocolMemberMetadata(self.version, list(topics), msgspec.json.encode(told))

    def assign(self, cluster: Any, member_metadata: Mapping[str, Any]) -> dict[str, ConsumerProtocolMemberAssignment]:
        told = {member: json.loads(metadata.user_data) for member, metadata in member_metadata.items()}
        shares = assign(self.partitions, {member: _copies(each) for member, each in told.items()}, self.replicas)
        assignments = {
            member: ClientAssignment(
                actives=dict.fromkeys(member_metadata[member].subscription, share.owned),
                standbys=dict.fromkeys(member_metadata[member].subscription, share.standby),
            )
            for member, share in shares.items()
        }
        owners = {told[member]["url"]: assignment.actives for member, assignment in assignments.items()}
        answers = {}
        for member, assignment in assignments.items():
            answer = ClientMetadata(
                assignment=assignment,
                url=told[member]["url"],
                changelog_distribution={},
                external_topic_distribution=owners,
            )
            answers[member] = ConsumerProtocolMemberAssignment(
                self.version, sorted(assignment.actives.items()), zlib.compress(answer.dumps())
            )
        return answers


def _copies(told: dict[str, Any]) -> Copies:
    if "copies" in told:
        return msgspec.convert(told["copies"], Copies)
    owned = frozenset().union(*told["assignment"]["actives"].values())
    return Copies(owned, owned, owned)
