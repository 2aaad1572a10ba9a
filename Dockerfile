ARG DOCKER_BASE_IMAGE=docker.io/ocrd/core:latest

# The compiler stays in this stage.
FROM $DOCKER_BASE_IMAGE AS build
RUN apt-get update && apt-get install --yes --no-install-recommends g++ python3-dev
WORKDIR /source
COPY . .
RUN python3 -m pip wheel --no-cache-dir --no-deps --wheel-dir /wheel . && cp constraints.txt /wheel

FROM $DOCKER_BASE_IMAGE
ARG DOCKER_BASE_IMAGE
ARG VCS_REF
ARG BUILD_DATE
# The git_url of ocrd-tool.json.
ARG VCS_URL=https://example.org/ocrd_profiler
LABEL maintainer=$VCS_URL \
      org.label-schema.vcs-ref=$VCS_REF \
      org.label-schema.vcs-url=$VCS_URL \
      org.label-schema.build-date=$BUILD_DATE \
      org.opencontainers.image.vendor="ocrd_profiler" \
      org.opencontainers.image.title="ocrd_profiler" \
      org.opencontainers.image.description="Tell old spelling from OCR errors in historical prints" \
      org.opencontainers.image.licenses="Apache-2.0 AND CC-BY-SA-4.0" \
      org.opencontainers.image.source=$VCS_URL \
      org.opencontainers.image.documentation=$VCS_URL/blob/$VCS_REF/README.md \
      org.opencontainers.image.revision=$VCS_REF \
      org.opencontainers.image.created=$BUILD_DATE \
      org.opencontainers.image.base.name=$DOCKER_BASE_IMAGE

# Any user can run the image: resources are looked up here, and not in a home directory.
ENV XDG_DATA_HOME=/usr/local/share \
    XDG_CONFIG_HOME=/usr/local/share/ocrd-resources

# Optional dependency groups of pyproject.toml, joined by commas.
ARG EXTRAS=""
# A package index with the CPU build of PyTorch, for the extra `scans`.
ARG TORCH_INDEX=""
# The wheel is mounted, since a copy would stay in a layer.
# The tool enters ocrd-all-tool.json last, since pip may replace ocrd, and that file with it.
RUN --mount=type=bind,from=build,source=/wheel,target=/wheel \
    python3 -m pip install --no-cache-dir --constraint /wheel/constraints.txt \
        ${TORCH_INDEX:+--extra-index-url "$TORCH_INDEX"} "$(echo /wheel/*.whl)${EXTRAS:+[$EXTRAS]}" \
    && python3 -m ocrd_profiler.processor.register

WORKDIR /data
VOLUME /data
