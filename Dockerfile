ARG DOCKER_BASE_IMAGE=docker.io/ocrd/core:latest
FROM $DOCKER_BASE_IMAGE
ARG VCS_REF
ARG BUILD_DATE
LABEL org.label-schema.vcs-ref=$VCS_REF \
      org.label-schema.build-date=$BUILD_DATE \
      org.opencontainers.image.title="ocrd_profiler" \
      org.opencontainers.image.description="Tell old spelling from OCR errors in historical prints" \
      org.opencontainers.image.licenses="Apache-2.0 AND CC-BY-SA-4.0" \
      org.opencontainers.image.revision=$VCS_REF \
      org.opencontainers.image.created=$BUILD_DATE \
      org.opencontainers.image.base.name="ocrd/core"

# Any user can run the image: resources are looked up here, and not in a home directory.
ENV XDG_DATA_HOME=/usr/local/share \
    XDG_CONFIG_HOME=/usr/local/share/ocrd-resources

WORKDIR /build/ocrd_profiler
COPY . .
RUN apt-get update \
    && apt-get install --yes --no-install-recommends g++ python3-dev \
    && rm -rf /var/lib/apt/lists/*
RUN python3 -m pip install --no-cache-dir . \
    && ocrd-profiler --version \
    && rm -rf /build/ocrd_profiler

WORKDIR /data
VOLUME /data
