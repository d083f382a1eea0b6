include { TAMMAR_DEPLETE } from '../modules/tammar/deplete/main.nf'
include { TAMMAR_INDEX as INDEX_HOST } from '../modules/tammar/index/main.nf'

// Removes a host's reads from each lane. The host is indexed once, unless its name ends in .tammar.
workflow DEPLETION {
    take:
    lanes // channel: [meta, reads]; meta has a unique id
    host // a file

    main:
    index = channel.value([[id: 'host'], host])
    versions = channel.empty()
    if (host.extension != 'tammar') {
        INDEX_HOST(index)
        index = INDEX_HOST.out.index
        versions = INDEX_HOST.out.versions
    }
    TAMMAR_DEPLETE(lanes.map { meta, files -> [meta + pairing(files), files] }, index)

    emit:
    reads = TAMMAR_DEPLETE.out.reads // [meta, one or two FASTQ files]
    stats = TAMMAR_DEPLETE.out.stats // [meta, JSON]
    versions = versions.mix(TAMMAR_DEPLETE.out.versions)
}

// The pairs of one BAM or CRAM come out as interleaved FASTQ, which a later step must be told.
def pairing(files) {
    return files.size() == 1 && files[0].extension.toLowerCase(Locale.ROOT) in ['bam', 'ubam', 'cram'] ? [interleaved: true] : [:]
}
