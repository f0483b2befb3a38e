// The contract of sink.rs: its calls return, and nothing is known of what they give.

module Sinks {
  import opened Prelude
  export provides Prelude, Sink, Sink_wants_proof, Sink_wants_progress, Sink_write, Sink_report, Discarding

  datatype Sink = Sink(wantsProof: bool, wantsProgress: bool)

  function method Sink_wants_proof(sink: Sink): bool { sink.wantsProof }
  function method Sink_wants_progress(sink: Sink): bool { sink.wantsProgress }

  method Sink_write(sink: Sink, words: seq<u32>) {}
  method Sink_report(sink: Sink, numbers: seq<u64>) {}

  // For running the translation.
  function method Discarding(): Sink { Sink(false, false) }
}
