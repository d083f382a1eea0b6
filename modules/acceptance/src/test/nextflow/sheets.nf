// Reads every sheet that --sheets matches, and writes its lanes, or why it was refused, to SHEET.read.
include { readSamples } from '../../../../../pipelines/functions/samples.nf'

workflow {
    files(params.sheets).each { sheet -> sheet.resolveSibling("${sheet.name}.read").text = describe(sheet) }
}

def describe(sheet) {
    try {
        return readSamples(sheet).collect { meta, reads -> ([meta.read_group] + reads*.name).join(' ') }.join('\n')
    }
    catch (Exception e) {
        return reason(e).replace("${sheet}: ", '').replace("${sheet.parent}/", '')
    }
}

def reason(failure) {
    return failure.cause ? reason(failure.cause) : failure.message
}
