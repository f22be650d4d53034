FROM python:3.11.13-slim-bookworm AS base

FROM base AS build
WORKDIR /src
COPY pyproject.toml constraints.txt README.md ./
COPY tariffs tariffs
COPY rating rating
COPY streams streams
COPY tallywatt tallywatt
RUN python -m venv /opt/tallywatt && /opt/tallywatt/bin/pip install --no-cache-dir -c constraints.txt '.[registry]'

FROM base
RUN useradd --uid 10001 --no-create-home tallywatt && install -d -o tallywatt /var/lib/tallywatt
COPY --from=build /opt/tallywatt /opt/tallywatt
# A container's own loopback cannot be reached from outside it. Account data then needs TALLYWATT_WEB_TOKEN.
ENV PATH=/opt/tallywatt/bin:$PATH \
    TALLYWATT_DATA_DIR=/var/lib/tallywatt \
    TALLYWATT_WEB_HOST=0.0.0.0 \
    TALLYWATT_WEB_PORT=6066 \
    TALLYWATT_LOG_FORMAT=json
USER 10001
VOLUME /var/lib/tallywatt
EXPOSE 6066
HEALTHCHECK --interval=10s --timeout=5s --start-period=2m \
    CMD ["python", "-c", "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ['TALLYWATT_WEB_PORT'])); c.request('GET', '/readyz'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["tallywatt"]
CMD ["worker"]
