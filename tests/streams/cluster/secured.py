"""A broker as another team might run it: TLS, logins, ACLs, small messages, and topics made by whoever asks."""

import subprocess
from contextlib import contextmanager

from streams.kafka.embedded import HOST
from tests.support.kafka import ApacheKafka
from tests.support.topics import Topics

PASSWORD = "correct-horse-battery"
SCRAM = ("SCRAM-SHA-256", "SCRAM-SHA-512")
USERS = ("me", "worker", "publish", "dead-letters", "rerate", "repartition", "head-end", "newcomer")
"""`me` may do anything, and the others nothing until they are given rights."""
MESSAGE_BYTES = 256 << 10


@contextmanager
def secured_broker(folder):
    """One self-signed certificate serves as the authority, the broker's and the client's."""
    key, certificate, both = folder / "key.pem", folder / "certificate.pem", folder / "both.pem"
    request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "2", "-subj", "/CN=tallywatt-test"]
    files = ["-addext", f"subjectAltName=IP:{HOST}", "-keyout", key, "-out", certificate]
    subprocess.run(["openssl", *request, *files], check=True, capture_output=True)
    both.write_text(key.read_text() + certificate.read_text())
    passwords = " ".join(f'user_{user}="{PASSWORD}"' for user in USERS)
    plain = f"org.apache.kafka.common.security.plain.PlainLoginModule required {passwords};"
    bearer = "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required;"
    scram = "org.apache.kafka.common.security.scram.ScramLoginModule required;"
    properties = {
        "ssl.keystore.type": "PEM",
        "ssl.keystore.location": both,
        "ssl.truststore.type": "PEM",
        "ssl.truststore.location": certificate,
        "listener.name.mutual.ssl.client.auth": "required",
        "sasl.enabled.mechanisms": ",".join(["PLAIN", "OAUTHBEARER", *SCRAM]),
        "listener.name.login.oauthbearer.sasl.jaas.config": bearer,
        "authorizer.class.name": "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
        "super.users": "User:ANONYMOUS;User:me;User:CN=tallywatt-test",
        "message.max.bytes": MESSAGE_BYTES,
        "auto.create.topics.enable": "true",
        "listener.name.login.plain.sasl.jaas.config": plain,
        **{f"listener.name.login.{m.lower()}.sasl.jaas.config": scram for m in SCRAM},
    }
    users = [word for mechanism in SCRAM for word in ("--add-scram", f"{mechanism}=[name=me,password={PASSWORD}]")]
    listeners = {"MUTUAL": "SSL", "LOGIN": "SASL_SSL"}
    with ApacheKafka(folder, properties=properties, listeners=listeners, format_options=users) as cluster:
        Topics(cluster.address).create()
        cluster.tls = {"kafka_tls": True, "kafka_ca_file": certificate}
        cluster.identity = {"kafka_cert_file": certificate, "kafka_key_file": key}
        yield cluster


def login(mechanism, password=PASSWORD, user="me"):
    return {"kafka_sasl_mechanism": mechanism, "kafka_username": user, "kafka_password": password}


def at(cluster, listener):
    return f"{HOST}:{cluster.ports[listener]}"
