include { quote ; resources ; versions } from '../../common.nf'

// Merges the parts of TAMMAR_PANGENOME_MATCH, in any order. 'groups' is a table of genome and group, or [].
process TAMMAR_PANGENOME_MERGE {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(parts, stageAs: 'parts/*', arity: '1..*')
    tuple val(meta2), path(built, stageAs: 'built/*')
    path groups, stageAs: 'groups/*'

    output:
    tuple val(meta), path('pangenome'), emit: pangenome
    path 'versions.yml', emit: versions
    tuple val("${task.process}"), val('tammar'), eval("sed -n '2s/.*: //p' versions.yml"), emit: versions_tammar, topic: versions

    script:
    def args = task.ext.args ?: ''
    """
    tammar pangenome --step merge ${built} ${parts} ${resources(task)} ${args} ${groups ? '--groups ' + quote(groups) : ''} --outdir pangenome
    ${versions(task)}
    """

    stub:
    """
    mkdir pangenome
    touch pangenome/{segments.fa,presence.tsv,locations.tsv,report.html} ${groups ? 'pangenome/groups.tsv' : ''}
    ${versions(task)}
    """
}
