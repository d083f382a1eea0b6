// Gathers the parts in the order of their genomes, whichever task ended first. If one has failed, it gives nothing.
def inOrder(parts, genomes, name) {
    return parts
        .toList()
        .map { done -> [done.collectEntries { meta, part -> [meta.id, part] }] }
        .combine(genomes.toList().map { rows -> [rows.collect { row -> row[0].id }] })
        .filter { done, ids -> done.size() == ids.size() }
        .map { done, ids -> [[id: name], ids.collect { id -> done[id] }] }
        .first()
}
