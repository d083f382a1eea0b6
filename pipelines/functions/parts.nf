// Gathers the parts in the order of their genomes, whichever task ended first. If one has failed, it gives nothing.
def inOrder(parts, all, name) {
    return parts
        .toList()
        .map { done -> [done.collectEntries { meta, part -> [meta.id, part] }] }
        .combine(all.map { rows -> [rows.tail().collect { row -> row[0].id }] })
        .filter { done, ids -> done.size() == ids.size() }
        .map { done, ids -> [[id: name], ids.collect { id -> done[id] }] }
        .first()
}
