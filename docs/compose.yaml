# Workers for OCR-D's processing server, which runs on the host. See processor.md.
services:
  rabbitmq:
    image: rabbitmq:3-management
    environment:
      RABBITMQ_DEFAULT_USER: ocrd
      RABBITMQ_DEFAULT_PASS: ${QUEUE_PASSWORD:?}
    ports: ["127.0.0.1:5672:5672", "127.0.0.1:15672:15672"]
    healthcheck:
      test: rabbitmq-diagnostics -q check_port_connectivity
      interval: 10s
      retries: 12

  mongodb:
    image: mongo:7
    ports: ["127.0.0.1:27017:27017"]

  profiler:
    image: ocrd_profiler
    pull_policy: never
    command: >-
      ocrd-profiler worker
      --queue amqp://ocrd:${QUEUE_PASSWORD:?}@127.0.0.1:5672
      --database mongodb://127.0.0.1:27017
    # A worker reports each job's end to the processing server, at the address that the server has on the host.
    network_mode: host
    user: ${OWNER:?}
    # The base image logs to ocrd.log in the working folder, and its /data belongs to root.
    working_dir: /tmp
    # Docker would create a missing folder for root alone, and the worker couldn't write there.
    volumes:
      - type: bind
        source: ${DATA:?}
        target: ${DATA:?}
        bind: { create_host_path: false }
      - type: bind
        source: /tmp/ocrd_network_sockets
        target: /tmp/ocrd_network_sockets
        bind: { create_host_path: false }
      - type: bind
        source: /tmp/ocrd_network_logs
        target: /tmp/ocrd_network_logs
        bind: { create_host_path: false }
    depends_on:
      rabbitmq: { condition: service_healthy }
      mongodb: { condition: service_started }
    restart: unless-stopped
    deploy:
      replicas: 2
