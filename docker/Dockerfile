# From the root of the checkout:  docker build -t tammar -f docker/Dockerfile .

# BUILD_IMAGE may be any image with a JDK 25 and Maven, and BASE_IMAGE any Debian or Ubuntu image.
ARG BUILD_IMAGE=maven:3-eclipse-temurin-25
ARG BASE_IMAGE=debian:12-slim

FROM ${BUILD_IMAGE} AS build
ARG MAVEN_OPTIONS=
WORKDIR /src
COPY . .
RUN mvn -B -q ${MAVEN_OPTIONS} -T 2 -pl modules/cli -am package \
      -Dmaven.test.skip=true -Dmaven.source.skip=true -Dmaven.javadoc.skip=true \
    && mkdir /opt/tammar \
    && tar -C /opt/tammar --strip-components 1 -xf modules/cli/target/tammar-*.tar.gz

FROM ${BASE_IMAGE}
LABEL org.opencontainers.image.title=tammar org.opencontainers.image.licenses=MIT

# Nextflow needs ps to monitor its tasks, and the mapping workflow needs samtools to merge BAM files.
RUN apt-get update -qq \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends procps samtools \
    && apt-get clean \
    && rm -rf /var/lib/apt/lists/*

COPY --from=build /opt/tammar /opt/tammar
RUN ln -s /opt/tammar/bin/tammar /usr/local/bin/tammar

# There is no ENTRYPOINT, as Nextflow and Apptainer supply the whole command.
CMD ["tammar", "--help"]
