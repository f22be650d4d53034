"""A small JSON server on loopback, to stand in for a service beside the cluster."""

import json
import threading
from base64 import b64decode
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from streams.kafka.embedded import HOST


@contextmanager
def answering(answer):
    """Gives the URL. `answer(path, login, body)` gives a status and a JSON value, or `None` to hang up."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
            login = b64decode(self.headers.get("Authorization", "").removeprefix("Basic ")).decode()
            if found := answer(self.path, login, body):
                self.send_response(found[0])
                self.end_headers()
                self.wfile.write(json.dumps(found[1]).encode())

        do_POST = do_GET

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer((HOST, 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.02]).start()
        try:
            yield f"http://{HOST}:{server.server_port}"
        finally:
            server.shutdown()
