// Another pipeline, which includes the modules and has none of tammar's configuration.
include { TAMMAR_ALIGN } from '../../../../../pipelines/modules/tammar/align/main.nf'
include { TAMMAR_AMPLICONS } from '../../../../../pipelines/modules/tammar/amplicons/main.nf'
include { TAMMAR_INDEX ; TAMMAR_INDEX as BWA_INDEX } from '../../../../../pipelines/modules/tammar/index/main.nf'
include { TAMMAR_MAP ; TAMMAR_MAP as BWA_MEM } from '../../../../../pipelines/modules/tammar/map/main.nf'
include { TAMMAR_MAPPABILITY } from '../../../../../pipelines/modules/tammar/mappability/main.nf'
include { TAMMAR_MARKERS } from '../../../../../pipelines/modules/tammar/markers/main.nf'
include { TAMMAR_SCREEN } from '../../../../../pipelines/modules/tammar/screen/main.nf'
include { TAMMAR_SEARCH } from '../../../../../pipelines/modules/tammar/search/main.nf'
include { TAMMAR_SHARED } from '../../../../../pipelines/modules/tammar/shared/main.nf'

workflow {
    strains = channel.value([[id: 'strains'], files("${params.genomes}/pylori-*.fa").toSorted()])
    TAMMAR_INDEX(strains)
    TAMMAR_MAP([[id: 'reads'], file("${params.genomes}/pylori-SJM180-simulated_1.fq.gz")], TAMMAR_INDEX.out.index, 'sam', false)
    TAMMAR_SEARCH([[id: 'primers'], file('primers.txt')], TAMMAR_INDEX.out.index, 'bed')
    TAMMAR_AMPLICONS([[id: 'products'], file("${params.genomes}/primers.csv")], strains, 'tsv')
    TAMMAR_MAPPABILITY(TAMMAR_INDEX.out.index, 50, 'bedgraph')
    TAMMAR_SCREEN(strains.map { _meta, fastas -> [[id: 'genes'], fastas] }, [[id: 'panel'], file("${params.genomes}/genes.fa")], 'tsv')
    TAMMAR_SHARED(strains, [], 'fasta')
    g27 = [[id: 'markers'], file("${params.genomes}/pylori-G27.fa")]
    other = [[id: 'aligned'], file("${params.genomes}/pylori-SJM180.fa")]
    TAMMAR_ALIGN(other, g27, 'paf')
    TAMMAR_MARKERS(g27, other, 'bed')

    // As a pipeline calls nf-core's modules. One sample has a folder of bwa's, in which only the ALT file is of use.
    fasta = channel.value([[:], file('two.fa')])
    BWA_INDEX(fasta)
    reads = files("${params.genomes}/lambda-simulated_?.fq.gz").toSorted()
    samples = channel.of('plain', 'piped').map { id -> [[id: id, read_group: "'@RG\\tID:${id}'"], reads] }
    BWA_MEM(samples, BWA_INDEX.out.index.concat(channel.of([[:], file('bwa')])), fasta, true)
    BWA_MEM.out.bam.mix(BWA_MEM.out.cram, BWA_MEM.out.sam, BWA_MEM.out.csi, BWA_MEM.out.crai)
        .map { meta, path -> "${meta.id} ${path.name}".toString() }
        .mix(BWA_INDEX.out.versions_bwa.map { version -> version.join(' ') })
        .collectFile(name: 'emitted.txt', storeDir: 'results', newLine: true, sort: true)
}
