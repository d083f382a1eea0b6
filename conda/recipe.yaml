# Builds the conda package from this checkout. From its top folder:
#   rattler-build build --recipe conda --output-dir target/conda
package:
  name: tammar
  version: 0.2.0

source:
  path: ..

build:
  number: 0
  skip: not linux
  # The AOT cache records the path where it was made. The JVM ignores that, but would reject a cache that conda had edited.
  prefix_detection:
    ignore: true
  # The native libraries ship as their makers built them.
  dynamic_linking:
    binary_relocation: false

requirements:
  build:
    - maven
    - openjdk 25.*
  host:
    - openjdk 25.*
  run:
    # An AOT cache works only with the very build of the JDK that made it.
    - ${{ pin_compatible("openjdk", exact=True) }}
  run_exports:
    - ${{ pin_subpackage("tammar", upper_bound="x.x") }}

tests:
  - files:
      source:
        - test-genomes/lambda*
    script:
      - test "$(tammar --version)" = "tammar $PKG_VERSION"
      # With AOTMode=on, the JVM refuses to start unless it can use the AOT cache.
      - TAMMAR_JAVA_OPTS=-XX:AOTMode=on tammar map test-genomes/lambda.fa test-genomes/lambda-simulated_*.fq.gz -o out.bam

about:
  summary: Indexes genomes with one suffix array, then maps reads, searches and compares assemblies with it
  license: MIT
  license_file: LICENSE

extra:
  notes: The command tammar is a wrapper script. Limit its memory with --memory, and give JVM options in TAMMAR_JAVA_OPTS.
