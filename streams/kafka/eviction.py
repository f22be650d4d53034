"""Takes killed workers out of the group on the embedded broker, which would wait for them for ever."""

import asyncio
import json
from contextlib import suppress
from urllib.parse import urlsplit

from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.coordinator.protocol import ConsumerProtocolMemberMetadata
from aiokafka.protocol.group import LeaveGroupRequest

from streams.kafka import client, embedded

_EMBEDDED_CLUSTER_ID = "MkU3OEVBNTctOEUyRi00"


async def evict_killed_workers(admin: AIOKafkaAdminClient, group: str) -> None:
    """Runs until it is cancelled. On Apache Kafka it does nothing."""
    if (await admin.describe_cluster())["cluster_id"] != _EMBEDDED_CLUSTER_ID:
        await asyncio.Event().wait()
    while True:
        with suppress(*client.BROKER_ERRORS):
            (response,) = await admin.describe_consumer_groups([group])
            for member, _, _, metadata, _ in response.groups[0][5]:
                # A member that is still joining has none.
                if not metadata:
                    continue
                url = urlsplit(json.loads(ConsumerProtocolMemberMetadata.decode(metadata).user_data)["url"])
                if url.hostname == embedded.HOST and url.port and not embedded.listening(url.port):
                    await admin._send_request(LeaveGroupRequest(group, member))
        await asyncio.sleep(1)
