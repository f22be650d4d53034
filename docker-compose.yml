# A whole trial on one machine. docs/deployment.md says how to start it.
name: tallywatt

x-service: &service
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-tallywatt: &tallywatt
  <<: *service
  build: .
  read_only: true
  tmpfs: [/tmp]

x-broker: &broker
  TALLYWATT_BROKER: kafka:19092
  TALLYWATT_BROKER_WAIT_SECONDS: "60"

services:
  kafka:
    <<: *service
    image: apache/kafka:4.1.0
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_LISTENERS: CONTAINERS://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: CONTAINERS://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CONTAINERS:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # A topic made by a sender would not have the partitions and cleanup policy that the workers need.
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "localhost:19092"]
      interval: 15s
      timeout: 15s
      start_period: 1m

  worker:
    <<: *tallywatt
    command: [worker]
    depends_on:
      kafka: {condition: service_healthy}
    deploy: {replicas: 2}
    # Docker picks a free port for each worker. Some versions of Compose fail to share a range among replicas.
    ports: ["127.0.0.1::6066"]
    # Unnamed, so that each worker has its own. The changelog can rebuild it.
    volumes: [/var/lib/tallywatt]
    stop_grace_period: 40s
    environment:
      <<: *broker
      TALLYWATT_PARTITIONS: "4"
      TALLYWATT_WEB_TOKEN: ${TALLYWATT_WEB_TOKEN:?set it to 16 or more random characters}

  simulator:
    <<: *tallywatt
    command: [simulate, --accounts, "200"]
    depends_on:
      worker: {condition: service_healthy}
    environment: *broker
    # The image's check is a worker's, and the simulator serves nothing.
    healthcheck: {disable: true}

  prometheus:
    <<: *service
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./deploy/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
      interval: 15s

  grafana:
    <<: *service
    image: grafana/grafana:12.2.0
    depends_on:
      prometheus: {condition: service_healthy}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it for the Grafana user admin}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
      interval: 15s
      start_period: 1m

volumes:
  kafka:
  prometheus:
  grafana:
