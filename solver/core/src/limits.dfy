// What `Limits::less` promises of each limit.

predicate IsLeft(left: Option<u64>, limit: Option<u64>, spent: u64) {
  left.Some? ==> limit.Some? && left.value + spent >= limit.value
}
